package io.starvefree.lab.check.threads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The actors of one scenario. Closing it interrupts them, and each ends after its current step. */
public final class Cast implements AutoCloseable {
  private final List<Actor> actors = new ArrayList<>();

  /** Steps that threw unnoticed. It has room beforehand, since a step may throw on a full heap. */
  private final List<Pending<?>> unheeded = Collections.synchronizedList(new ArrayList<>(16));

  /** Makes an empty cast. */
  public Cast() {}

  /** Starts an actor whose thread has the given name. */
  public Actor actor(String name) {
    Actor actor = new Actor(name, unheeded);
    actors.add(actor);
    return actor;
  }

  /** Begins the same step on {@code count} new actors, named {@code name 1} and up. */
  public List<Pending<Boolean>> crowd(String name, int count, Step step) {
    List<Pending<Boolean>> crowd = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      crowd.add(actor(name + " " + i).start(step));
    }
    return crowd;
  }

  /** Dismisses the actors, and fails if a step has thrown and nobody asked for its outcome. */
  @Override
  public void close() {
    // Copied first: a step that the dismissal interrupts is free to throw.
    List<Pending<?>> failed = new ArrayList<>(unheeded);
    actors.forEach(Actor::dismiss);
    if (!failed.isEmpty()) {
      Pending<?> first = failed.get(0);
      Throwable thrown = first.thrown();
      throw new AssertionError(
          first.thread().getName() + " threw " + thrown + " unnoticed", thrown);
    }
  }
}
