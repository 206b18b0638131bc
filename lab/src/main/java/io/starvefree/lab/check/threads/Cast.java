package io.starvefree.lab.check.threads;

import java.util.ArrayList;
import java.util.List;

/** The actors of one scenario. Closing it interrupts them, and each ends after its current step. */
public final class Cast implements AutoCloseable {
  private final List<Actor> actors = new ArrayList<>();

  /** Makes an empty cast. */
  public Cast() {}

  /** Starts an actor whose thread has the given name. */
  public Actor actor(String name) {
    Actor actor = new Actor(name);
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

  @Override
  public void close() {
    actors.forEach(Actor::dismiss);
  }
}
