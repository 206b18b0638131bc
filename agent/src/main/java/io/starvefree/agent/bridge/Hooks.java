package io.starvefree.agent.bridge;

import org.jspecify.annotations.Nullable;

/** What the rewritten classes call, where it is the same for every kind of lock. */
public final class Hooks {
  /** Decides about each new lock. */
  public interface Chooser {
    /** Gives the probe for a lock that this thread is making, or null to leave the lock alone. */
    @Nullable Probe probeFor(Kind kind, boolean fair);
  }

  private static volatile @Nullable Chooser chooser;

  private Hooks() {}

  /** Until this is called, the rewritten classes behave as they did. */
  public static void connect(Chooser chooser) {
    Hooks.chooser = chooser;
  }

  /** Called from a lock's constructor. */
  public static @Nullable Probe probeFor(Kind kind, boolean fair) {
    Chooser connected = chooser;
    return connected == null ? null : connected.probeFor(kind, fair);
  }

  /**
   * Called as any of the JDK's synchronisers enters its waiting loop.
   *
   * @param node is given only by a thread that comes back from a condition
   */
  public static Probe.@Nullable Wait waitBegins(
      Object sync, @Nullable Object node, boolean shared) {
    if (!(sync instanceof Carrier lock) || lock.tag() == null) {
      return null;
    }
    if (node != null) {
      lock.tag().probe().awaits(lock);
      return null;
    }
    return lock.tag().probe().waitBegins(lock, shared);
  }

  /** Called after each try for a share in that loop, whose result is negative if it failed. */
  public static void triedShared(Probe.@Nullable Wait wait, long result) {
    if (wait != null && result >= 0) {
      wait.hasShare();
    }
  }

  /** Called as it leaves that loop, whose result is positive if the thread was served. */
  public static void waitEnds(Probe.@Nullable Wait wait, int result) {
    if (wait != null) {
      wait.end(result > 0);
    }
  }

  /**
   * Writes what the JDK's {@code toString} would: the lock's own name, and its stand-in's state.
   */
  public static String describe(Object standIn, Object lock) {
    String text = standIn.toString();
    return lock.getClass()
        .getName()
        .concat("@")
        .concat(Integer.toHexString(lock.hashCode()))
        .concat(text.substring(text.indexOf('[')));
  }
}
