package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Touches;
import io.starvefree.simulator.internal.memory.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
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

  /** For each object that an initialiser has used, the class of the first that did. */
  private final IdentityHashMap<Object, String> owners = new IdentityHashMap<>();

  /** What initialisers have read of other classes. */
  private final Set<Read> reads = new LinkedHashSet<>();

  /** The rest is of this run alone. */
  private @Nullable Run latest;

  private final Set<Location> overwritten = new HashSet<>();
  private final Map<Set<String>, List<Visit>> visits = new HashMap<>();

  /** The class at which a thread would come into a cycle of initialisers. */
  private record Entrance(String type, Set<String> cycle) {}

  private record Read(String type, String name, Object owner, Variable variable, int index) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Read read
          && owner == read.owner
          && variable == read.variable
          && index == read.index;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(owner) + index;
    }
  }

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
    return !running.isEmpty() && isPrograms(running.element());
  }

  private static boolean isPrograms(String type) {
    return !type.startsWith("java.") && !type.startsWith("jdk.");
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
    String name = variable.name.isEmpty() ? "an array" : "'" + variable.name + "'";
    claim(owner);
    Class<?> declarer = variable.staticOwner();
    if (isAnother(declarer == null ? owners.get(owner) : Copies.originalText(declarer.getName()))) {
      if (stores) {
        noteGap(Gap.EARLY_INITIALISER, running.element(), "set " + name);
      } else {
        reads.add(new Read(running.element(), name, owner, variable, index));
      }
    }
    Location at = run.heap.existing(owner, variable, index);
    if (at == null || overwritten.contains(at)) {
      return;
    }
    if (stores) {
      overwritten.add(at);
    } else if (!variable.same(at.newest().value, variable.load(owner, index))) {
      throw run.refuse("a static initialiser that reads " + name + " after the run has changed it");
    }
  }

  /** Notes that an object belongs to the initialiser that is running, unless one had it first. */
  public void claim(@Nullable Object object) {
    if (object != null && isRunning()) {
      owners.putIfAbsent(object, running.element());
    }
  }

  /** Runs put a string builder back as they found it, which would undo an initialiser's work. */
  public void useBuilder(Run run, Object builder) {
    claim(builder);
    if (isAnother(owners.get(builder))) {
      throw run.refuse("a static initialiser that uses another class's string builder");
    }
  }

  /** Whether an initialiser of the program's is running, and this is another, finished class. */
  private boolean isAnother(@Nullable String type) {
    return isProgramsRunning() && type != null && isPrograms(type) && !running.contains(type);
  }

  /** An initialiser could have run after a run's write, and so have read something else. */
  void noteLateWrites(Run run) {
    for (Read read : reads) {
      Location at = run.heap.existing(read.owner, read.variable, read.index);
      if (at != null && at.isWritten()) {
        run.noteGap(Gap.EARLY_INITIALISER, read.type, "read " + read.name);
      }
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
