package io.starvefree.tests.spin;

import org.agrona.concurrent.IdleStrategy;

/** An idle strategy that runs the given action. */
public record OnIdle(Runnable action) implements IdleStrategy {
  @Override
  public void idle() {
    action.run();
  }

  @Override
  public void idle(int workCount) {
    action.run();
  }

  @Override
  public void reset() {}
}
