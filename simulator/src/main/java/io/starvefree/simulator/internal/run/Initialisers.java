package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Touches;
import io.starvefree.simulator.internal.memory.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A program's static initialisers. They run once, on one thread and outside the model, so this
 * watches for the ways in which a real JVM could differ. Classes go by their binary names.
 */
public final class Initialisers {
  private final Program program;
  private final Deque<String> running = new ArrayDeque<>();

  /** For each class, those that must be initialised before it can be. */
  private final Map<String, Set<String>> needs = new HashMap<>();

  private final Map<String, List<Entrance>> entrances = new HashMap<>();

  /** The rest is of this run alone. */
  private @Nullable Run latest;

  private final Set<Location> overwritten = new HashSet<>();
  private final Map<Set<String>, List<Visit>> visits = new HashMap<>();

  /** The class at which a thread would come into a cycle of initialisers. */
  private record Entrance(String type, Set<String> cycle) {}

  private record Visit(String type, Touches when) {}

  Initialisers(Program program) {
    this.program = program;
  }

  public void enter(Actor self, String type) {
    running.push(type);
    self.run.enterInitialiser(self);
  }

  /** A failure is the program's to catch. If it does not, the run is refused. */
  public void leave(Actor self, @Nullable Throwable thrown) {
    String type = running.pop();
    if (thrown != null) {
      noteGap(Gap.FAILED_INITIALISER, type, Copies.originalText(thrown.toString()));
    }
    self.run.leaveInitialiser(self);
  }

  public void noteRandomNumber() {
    if (isProgramsRunning()) {
      noteGap(Gap.RANDOM_INITIALISER, running.element());
    }
  }

  private boolean isProgramsRunning() {
    return !running.isEmpty() && !running.element().startsWith("java.");
  }

  private void noteGap(Gap gap, Object... subjects) {
    program.gaps.putIfAbsent(gap, gap.sentence(subjects));
  }

  public boolean isRunning() {
    return !running.isEmpty();
  }

  /** Refuses an initialiser whose result would depend on its running before the run. */
  public void access(Run run, Object owner, Variable variable, int index, boolean stores) {
    if (running.isEmpty()) {
      return;
    }
    turnTo(run);
    Class<?> declarer = variable.staticOwner();
    if (stores
        && declarer != null
        && isProgramsRunning()
        && !running.contains(declarer.getName())
        && !declarer.getName().startsWith(Copies.PREFIX)) {
      noteGap(Gap.EARLY_INITIALISER, running.element(), variable.name);
    }
    Location at = run.heap.existing(owner, variable, index);
    if (at == null || overwritten.contains(at)) {
      return;
    }
    if (stores) {
      overwritten.add(at);
    } else if (!variable.same(at.newest().value, variable.load(owner, index))) {
      String name = variable.name.isEmpty() ? "an array" : "'" + variable.name + "'";
      throw run.refuse("a static initialiser that reads " + name + " after the run has changed it");
    }
  }

  /** Notes something that would initialise the class, if nothing had yet. */
  public void use(Actor self, String type) {
    if (!self.isOutside()) {
      List<Entrance> known = entrances.get(type);
      for (Entrance entrance :
          known != null ? known : entrances.computeIfAbsent(type, this::findEntrances)) {
        visit(self, entrance);
      }
    } else if (!running.isEmpty()
        && !type.equals(running.element())
        && needsOf(running.element()).add(type)) {
      entrances.clear();
    }
  }

  /** Two threads that come into a cycle at different classes may each wait for the other's. */
  private void visit(Actor self, Entrance entrance) {
    turnTo(self.run);
    List<Visit> earlier = visits.computeIfAbsent(entrance.cycle, cycle -> new ArrayList<>());
    for (Visit visit : earlier) {
      if (visit.when.noteUse(self.view, this, false) == Touches.NO_RACE) {
        return;
      }
    }
    for (Visit visit : earlier) {
      if (!visit.type.equals(entrance.type)) {
        throw self.run.refuse(
            ("the static initialisers of %s and %s, which need each other and can deadlock when"
                    + " two threads begin one each")
                .formatted(visit.type, entrance.type));
      }
    }
    Touches now = new Touches();
    now.noteUse(self.view, this, true);
    earlier.add(new Visit(entrance.type, now));
  }

  private void turnTo(Run run) {
    if (run != latest) {
      latest = run;
      overwritten.clear();
      visits.clear();
    }
  }

  private List<Entrance> findEntrances(String type) {
    Set<String> reached = new LinkedHashSet<>(List.of(type));
    reach(type, reached);
    List<Entrance> found = new ArrayList<>();
    for (String each : reached) {
      Set<String> cycle = new TreeSet<>(reach(each, new HashSet<>()));
      cycle.removeIf(other -> !reach(other, new HashSet<>()).contains(each));
      if (!cycle.isEmpty() && found.stream().noneMatch(known -> known.cycle.equals(cycle))) {
        found.add(new Entrance(each, cycle));
      }
    }
    return found;
  }

  /** Adds all that a class needs, in the order in which its initialiser would come to them. */
  private Set<String> reach(String type, Set<String> reached) {
    for (String needed : needsOf(type)) {
      if (reached.add(needed)) {
        reach(needed, reached);
      }
    }
    return reached;
  }

  private Set<String> needsOf(String type) {
    return needs.computeIfAbsent(type, this::superclassOf);
  }

  private Set<String> superclassOf(String type) {
    Set<String> found = new LinkedHashSet<>();
    try {
      Class<?> parent = Class.forName(type, false, program.loader).getSuperclass();
      if (parent != null && parent.getClassLoader() == program.loader) {
        found.add(parent.getName());
      }
    } catch (ClassNotFoundException e) {
      throw new LinkageError("cannot find " + type, e);
    }
    return found;
  }
}
