package io.starvefree.simulator.internal.run;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A real thread, on which one simulated thread after another runs when it is given the turn. */
public final class Carrier extends Thread {
  /** A turn often comes back within a few yields, which cost less than a park and a wake-up. */
  private static final int YIELDS = 20;

  private static final long STACK_BYTES = 4L << 20;

  @Nullable Actor actor;

  private volatile boolean turn;

  Carrier(Runnable body) {
    super(null, body, "starvefree-simulator", STACK_BYTES);
    setDaemon(true);
  }

  void giveTurn() {
    turn = true;
    LockSupport.unpark(this);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
  void awaitTurn() {
    for (int yields = 0; !turn; yields++) {
      if (yields < YIELDS) {
        Thread.yield();
      } else {
        LockSupport.park(this);
      }
    }
    turn = false;
  }
}
