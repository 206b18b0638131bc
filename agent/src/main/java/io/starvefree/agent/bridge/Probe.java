package io.starvefree.agent.bridge;

import org.jspecify.annotations.Nullable;

/**
 * Is told what happens to the locks of one place. Whatever one of these calls throws is dropped by
 * its caller, because a full heap or stack can make any call throw.
 */
public abstract class Probe extends Tag {
  /** A wait that has begun. */
  public interface Wait {
    /** Called by a waiter that has taken its share, and may yet lose its processor to the next. */
    void hasShare();

    /** Called by the waiter, whether it was served, gave up or threw. */
    void end(boolean served);
  }

  @Override
  public final Probe probe() {
    return this;
  }

  /** Tells whether the program asked for a fair lock. */
  public abstract boolean askedFair();

  /** Tells whether the lock is to keep arrival order. */
  public abstract boolean runsFair();

  /** Tells whether one of our locks stands in. */
  public abstract boolean swaps();

  /** Makes the lock that stands in. */
  public abstract StandIn standIn(Carrier lock, int permits);

  /** Called after each acquisition. An untimed try is the only kind that can pass a fair line. */
  public abstract void acquired(Carrier lock, boolean shared, boolean untimedTry);

  /** Called before each release. */
  public abstract void releasing(Carrier lock, boolean shared);

  /** Called when the thread's hold is, or was, given up for a condition. */
  public abstract void awaits(Carrier lock);

  /** Called when a first try has failed, and the thread is about to wait. */
  public abstract @Nullable Wait waitBegins(Carrier lock, boolean shared);
}
