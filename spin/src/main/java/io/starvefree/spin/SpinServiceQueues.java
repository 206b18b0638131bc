package io.starvefree.spin;

import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * The two forms of {@link ServiceQueueReadWriteLock} in which every part spins.
 *
 * <p>Both use a {@link FlagLock} as the room, where the last reader clears a flag that the first
 * one set, and another as the counter mutex. A flag has no order, so a reader's {@code unlock()}
 * can starve: it can keep losing the counter mutex to readers that come and go. Passing a {@link
 * TicketLock} for it to the lock's own constructor closes that gap.
 */
public final class SpinServiceQueues {
  private SpinServiceQueues() {}

  /**
   * Creates the form known from C, made of atomic flags alone. It is often said to serve in arrival
   * order, and does not: its queue is a {@link FlagSemaphore}, and test-and-set has no order. Any
   * thread can starve.
   *
   * @return an unlocked lock with the default wait
   */
  public static ServiceQueueReadWriteLock allFlags() {
    return new ServiceQueueReadWriteLock(new FlagSemaphore(1), new FlagLock(), new FlagLock());
  }

  /**
   * Creates the {@linkplain #allFlags() all-flag form} with a chosen wait.
   *
   * @param idleStrategies called by the waiting thread, once for each part that it waits for
   * @return an unlocked lock
   */
  public static ServiceQueueReadWriteLock allFlags(Supplier<IdleStrategy> idleStrategies) {
    return new ServiceQueueReadWriteLock(
        new FlagSemaphore(1, idleStrategies),
        new FlagLock(idleStrategies),
        new FlagLock(idleStrategies));
  }

  /**
   * Creates the form whose queue is a {@link TicketSemaphore}, which serves in arrival order.
   *
   * @return an unlocked lock with the default wait
   */
  public static ServiceQueueReadWriteLock ticketed() {
    return new ServiceQueueReadWriteLock(new TicketSemaphore(1), new FlagLock(), new FlagLock());
  }

  /**
   * Creates the {@linkplain #ticketed() ticketed form} with a chosen wait.
   *
   * @param idleStrategies called by the waiting thread, once for each part that it waits for
   * @return an unlocked lock
   */
  public static ServiceQueueReadWriteLock ticketed(Supplier<IdleStrategy> idleStrategies) {
    return new ServiceQueueReadWriteLock(
        new TicketSemaphore(1, idleStrategies),
        new FlagLock(idleStrategies),
        new FlagLock(idleStrategies));
  }
}
