package io.starvefree.simulator.internal.search;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Choices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One run of a depth-first search through every choice.
 *
 * <p>Two steps commute unless they use the same thing and one changes it. So once a step has been
 * tried first, it <em>sleeps</em> in the runs that try others first, until one that it does not
 * commute with is taken (Godefroid's sleep sets). A write that is not volatile is never delayed:
 * other threads can still read older writes and place theirs before it, so waiting gains nothing.
 */
final class Systematic implements Choices {
  /** More choices than this in one run mean a loop, or a tree too large to finish. */
  private static final int DEEPEST = 200;

  private record Choice(int taken, int options) {}

  private final List<Choice> path;
  private final Set<Actor> asleep = new HashSet<>();
  private int depth;
  private boolean unbounded;

  Systematic() {
    this(List.of());
  }

  private Systematic(List<Choice> path) {
    this.path = new ArrayList<>(path);
  }

  /** Whether this run has shown that the search cannot be finished. */
  boolean isUnbounded() {
    return unbounded;
  }

  /** The next run, or null if this was the last. */
  @Nullable Systematic following() {
    for (int last = path.size() - 1; last >= 0; last--) {
      Choice choice = path.get(last);
      if (choice.taken + 1 < choice.options) {
        Systematic next = new Systematic(path.subList(0, last));
        next.path.add(new Choice(choice.taken + 1, choice.options));
        return next;
      }
    }
    return null;
  }

  @Override
  public boolean continues(Actor running) {
    return false;
  }

  @Override
  public @Nullable Actor next(List<Actor> able, Actor running) {
    if (unbounded) {
      return null;
    }
    List<Actor> awake = new ArrayList<>();
    for (Actor actor : able) {
      if (actor.target == Actor.NOTHING || actor.onlyAddsChoices) {
        return taking(actor);
      }
      if (!asleep.contains(actor)) {
        awake.add(actor == running ? 0 : awake.size(), actor);
      }
    }
    if (awake.isEmpty()) {
      return null;
    }
    int taken = awake.size() == 1 ? 0 : option(awake.size());
    asleep.addAll(awake.subList(0, taken));
    return taking(awake.get(taken));
  }

  private Actor taking(Actor chosen) {
    if (chosen.target != Actor.NOTHING) {
      asleep.removeIf(sleeper -> !commute(sleeper, chosen));
    }
    return chosen;
  }

  private static boolean commute(Actor one, Actor other) {
    return one.target != Actor.EVERYTHING
        && other.target != Actor.EVERYTHING
        && !(one.usesTotalOrder && other.usesTotalOrder)
        && (one.target != other.target || !(one.changesTarget || other.changesTarget));
  }

  @Override
  public int option(int options) {
    if (depth == path.size()) {
      path.add(new Choice(0, options));
    }
    Choice choice = path.get(depth++);
    // A program that does not repeat itself cannot be searched in order.
    unbounded |= choice.options != options || depth > DEEPEST;
    return Math.min(choice.taken, options - 1);
  }

  /** Without it a read may repeat too, and a loop that depends on it makes the search endless. */
  @Override
  public boolean hoists() {
    return false;
  }

  @Override
  public boolean wakesSpuriously() {
    return option(2) != 0;
  }

  @Override
  public long random() {
    unbounded = true;
    return new SplittableRandom(depth++).nextLong();
  }

  @Override
  public long tick() {
    return 1_000;
  }

  @Override
  public void noteUnbounded() {
    unbounded = true;
  }

  @Override
  public Choices replay() {
    return new Systematic(path);
  }
}
