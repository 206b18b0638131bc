package io.starvefree.simulator.internal.inside;

import io.starvefree.simulator.Bookkeeping;
import org.jspecify.annotations.Nullable;

/** A thread of a scenario. */
public final class Player extends Thread {
  /** Whether the scenario has interrupted it. */
  @Bookkeeping boolean interruptSent;

  /** The one that was started before it, until that is joined. */
  @Bookkeeping @Nullable Player earlier;

  private final Script script;

  Player(Script script) {
    this.script = script;
  }

  @Override
  public void run() {
    try {
      script.run();
    } catch (InterruptedException e) {
      throw new AssertionError("threw InterruptedException with no interrupt", e);
    }
  }
}
