package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.threads.Detached;
import io.starvefree.park.internal.threads.Uncaught;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gives back the permits of guards that were dropped unclosed, and reports each.
 *
 * <p>It has a daemon thread only while some lease is open, so that it keeps no class loader alive
 * after that. Whoever opens a lease adds it and then reads {@code RUNNING}, while a thread that is
 * ending clears that and then looks for leases. All four are volatile, so one side sees the other.
 */
final class LeakWatch implements Runnable {
  /** Where the collector puts the lease of a guard that nobody can reach. */
  static final ReferenceQueue<Object> DROPPED = new ReferenceQueue<>();

  private static final String LOGGER = "io.starvefree.park";
  private static final long IDLE_MILLIS = 250;

  /** 1 while a thread watches, or is being started. */
  private static final AtomicInteger RUNNING = new AtomicInteger();

  private LeakWatch() {}

  /**
   * Watches a lease whose guard has its permits, and is still reachable. The simulator leaves this
   * call out, by its name.
   */
  static void watch(Reference<?> lease) {
    boolean starting = false;
    try {
      OpenLeases.add((Lease) lease);
      starting = RUNNING.get() == 0 && RUNNING.compareAndSet(0, 1);
      if (starting) {
        Detached.daemon(new LeakWatch(), "starvefree-leak-watch").start();
      }
    } catch (Throwable noMemoryOrThread) {
      // The guard works all the same, and the next one tries again for a thread.
      if (starting) {
        RUNNING.set(0);
      }
    }
  }

  @Override
  public void run() {
    do {
      awaitLeak();
    } while (isNeeded());
  }

  /** Goes on for as long as there are leaks, and a little longer. */
  private static void awaitLeak() {
    try {
      while (DROPPED.remove(IDLE_MILLIS) instanceof Lease lease) {
        reclaim(lease);
      }
    } catch (InterruptedException meantForAStage) {
      // A direct executor runs them here.
    } catch (Throwable failure) {
      Uncaught.report(failure);
    }
  }

  private static boolean isNeeded() {
    if (!OpenLeases.isEmpty()) {
      return true;
    }
    RUNNING.set(0);
    return !OpenLeases.isEmpty() && RUNNING.compareAndSet(0, 1);
  }

  private static void reclaim(Lease lease) {
    OpenLeases.remove(lease);
    SemaphoreState semaphore = lease.semaphore.get();
    if (semaphore == null) {
      warn("Its semaphore has been collected too, with any requests that waited for it.");
    } else if (lease.end(semaphore) >= 0) {
      String name = semaphore.name();
      warn(
          "Gave back its "
              + (lease.permits == 1 ? "1 permit" : lease.permits + " permits")
              + (name == null
                  ? " to a semaphore with no name."
                  : " to the semaphore " + name + "."));
    }
  }

  private static void warn(String outcome) {
    System.getLogger(LOGGER)
        .log(
            System.Logger.Level.WARNING,
            "A guard from acquireAsync was never closed. "
                + outcome
                + " Close every guard, or use withPermit.");
  }
}
