package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Write;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records a run, for its {@link Story}. */
public final class Trace {
  /** Once a thread has been idle for this long, more of its polls would add nothing. */
  private static final int IDLE_STEPS_TOLD = 400;

  /** A hoisted read that has missed a write this often is told again, as coming after it. */
  private static final int MISSES_TOLD = 50;

  public final Labels labels;

  private final Run run;
  private final List<Event> events = new ArrayList<>();
  private final Set<Location> raced = new HashSet<>();
  private final Set<Actor> stuck = new HashSet<>();

  /** Who has read which write on which line. */
  private final Set<List<Object>> reads = new HashSet<>();

  /**
   * Something that a thread did.
   *
   * @param action empty if it is not to be told
   * @param comesAfterAll whether it must stay after all that was recorded before it
   */
  record Event(
      Actor actor, String action, String source, @Nullable Touch touch, boolean comesAfterAll) {}

  /**
   * An access.
   *
   * @param line the line of the program's own code that it was made for
   * @param isPoll whether the thread has read the same write on the same line before
   */
  record Touch(Location at, Access access, Effect effect, String line, boolean isPoll) {}

  Trace(Run run) {
    this.run = run;
    labels = new Labels(run);
  }

  /** What the first thread does before it starts another is not told, nor what follows a race. */
  private boolean isOpen() {
    return run.actors.size() > 1 && run.races.found.isEmpty();
  }

  private boolean isTold(Actor self) {
    return isOpen() && self.idleSteps < IDLE_STEPS_TOLD && self.hoistedMisses <= MISSES_TOLD;
  }

  void note(Actor self, String action) {
    if (isTold(self)) {
      events.add(new Event(self, action, Sources.caller().orElse(""), null, false));
    }
  }

  /** Notes that a thread has started or waited, and so comes after all that has been done. */
  void catchUp(Actor self) {
    if (isTold(self)) {
      events.add(new Event(self, "", "", null, true));
    }
  }

  void stuck(Actor self, String plight) {
    if (stuck.add(self) && !Threads.isJoining(self)) {
      events.add(new Event(self, plight, Sources.caller().orElse(""), null, true));
    }
  }

  void threw(Actor self, Throwable thrown, String text) {
    if (run.races.found.isEmpty()) {
      String source = Sources.describe(Arrays.stream(thrown.getStackTrace())).orElse("");
      events.add(new Event(self, "throws " + text, source, null, true));
    }
  }

  void access(Actor self, Location at, Access access, Effect effect) {
    labels.noteFoundIn(at.variable.name.isEmpty() ? "array" : at.variable.name, effect.value());
    boolean isMissed = effect.isHoisted() && effect.isStale() && self.hoistedMisses == MISSES_TOLD;
    boolean isNews = effect.isNews() && self.hoistedMisses <= MISSES_TOLD;
    if (!isOpen() || !(isMissed || isNews || isTold(self))) {
      return;
    }
    if (effect.isUnordered()) {
      raced.add(at);
    }
    String source = Sources.caller().orElse("");
    Write seen = effect.seen();
    Write made = effect.made();
    boolean isPoll = made == null && seen != null && !reads.add(List.of(self, seen, source));
    String action = access + " " + labels.of(at);
    if (seen == null) {
      action += " = " + labels.valueIn(at, made == null ? null : made.value);
    } else {
      String failure = access.operation().isUpdate() ? ": fails, and sees " : ": sees ";
      action += made == null ? failure : ": writes " + labels.valueIn(at, made.value) + " over ";
      action += labels.valueIn(at, seen.value);
    }
    Touch touch = new Touch(at, access, effect, Stacks.call().line(), isPoll);
    events.add(new Event(self, action, source, touch, isMissed));
  }

  /** The line of a thread's last access to a location, or nothing if that was not recorded. */
  String sourceOfLast(Actor actor, Location at, boolean mustWrite) {
    for (int index = events.size() - 1; index >= 0; index--) {
      Event event = events.get(index);
      Touch touch = event.touch;
      if (event.actor == actor
          && touch != null
          && touch.at == at
          && !(mustWrite && touch.effect.made() == null)) {
        return touch.line;
      }
    }
    return "";
  }

  /** The steps by which threads affected each other. */
  public List<Step> steps() {
    return Story.tell(events, labels, raced);
  }
}
