package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Touches;
import io.starvefree.simulator.internal.memory.Write;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records a run, and then leaves out the steps that have no part in its story. */
public final class Trace {
  /** Once a thread has been idle for this long, more of its polls would add nothing. */
  private static final int IDLE_STEPS_TOLD = 400;

  public final Labels labels;

  private final Run run;
  private final List<Event> events = new ArrayList<>();
  private final Set<Location> changed = new HashSet<>();
  private final Set<Location> raced = new HashSet<>();
  private final Set<Actor> stuck = new HashSet<>();

  /** Who has read which write on which line. A second such read is only a poll. */
  private final Set<List<Object>> reads = new HashSet<>();

  private record Event(Actor actor, String action, String source, @Nullable Touch touch) {}

  private record Touch(Location at, Access access, Effect effect, String missed) {}

  Trace(Run run) {
    this.run = run;
    labels = new Labels(run);
  }

  /** What the first thread does before it starts another is not told. */
  private boolean isTold(Actor self) {
    return run.actors.size() > 1 && self.idleSteps < IDLE_STEPS_TOLD;
  }

  void note(Actor self, String action) {
    if (isTold(self)) {
      events.add(new Event(self, action, Sources.caller().orElse(""), null));
    }
  }

  void stuck(Actor self, String plight) {
    if (stuck.add(self) && !Threads.isJoining(self)) {
      events.add(new Event(self, plight, Sources.caller().orElse(""), null));
    }
  }

  void threw(Actor self, Throwable thrown, String text) {
    String source = Sources.describe(Arrays.stream(thrown.getStackTrace())).orElse("");
    events.add(new Event(self, "throws " + text, source, null));
  }

  void access(Actor self, Location at, Access access, Effect effect) {
    Write seen = effect.seen();
    Write made = effect.made();
    labels.noteFoundIn(at.variable.name.isEmpty() ? "array" : at.variable.name, effect.value());
    if (run.actors.size() == 1 || (!effect.isNews() && !isTold(self))) {
      return;
    }
    String source = Sources.caller().orElse("");
    if (made != null) {
      changed.add(at);
    }
    boolean races = effect.rival() != Touches.NO_RACE;
    if (races) {
      raced.add(at);
    }
    if (made == null && seen != null && !reads.add(List.of(self, seen, source, effect.isStale()))) {
      return;
    }
    String action = access + " " + labels.of(at);
    if (seen == null) {
      action += " = " + labels.valueIn(at, made == null ? null : made.value);
      action += made == at.newest() ? "" : ", ordered before a write that is already there";
    } else {
      String failure = access.operation().isUpdate() ? ": fails, and sees " : ": sees ";
      action += made == null ? failure : ": writes " + labels.valueIn(at, made.value) + " over ";
      action += labels.valueIn(at, seen.value);
    }
    String missed = effect.isStale() ? labels.valueIn(at, effect.newest().value) : "";
    events.add(new Event(self, action, source, new Touch(at, access, effect, missed)));
  }

  /** The steps by which threads affected each other. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    Map<Write, Integer> madeIn = new HashMap<>();
    for (Event event : events) {
      Touch touch = event.touch;
      if (touch != null && !matters(touch)) {
        continue;
      }
      int number = steps.size() + 1;
      int saw = Step.NO_READ;
      String remark = "";
      boolean stale = touch != null && touch.effect.isStale();
      if (touch != null) {
        if (touch.effect.seen() != null) {
          saw = madeIn.getOrDefault(touch.effect.seen(), Step.FIRST_VALUE);
        }
        if (stale) {
          Integer newer = madeIn.get(touch.effect.newest());
          remark = (newer == null ? "another step" : "step " + newer) + " wrote " + touch.missed;
        }
        madeIn.put(touch.effect.made(), number);
      }
      steps.add(new Step(number, event.actor.name, event.action, event.source, saw, stale, remark));
    }
    return steps;
  }

  private boolean matters(Touch touch) {
    Location at = touch.at;
    return changed.contains(at)
        && at.touches.isShared()
        && (!touch.access.isPlain() || raced.contains(at) || at.variable.isGuarded());
  }
}
