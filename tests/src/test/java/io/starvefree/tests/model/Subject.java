package io.starvefree.tests.model;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.lab.simulate.SemaphoreAsLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A primitive to check. A new one needs one entry here.
 *
 * @param weight see {@link Check#weight}
 */
record Subject(String name, int weight, Order order, Supplier<Sides> factory) {
  static final int PARK_WEIGHT = 3;

  /** What a primitive promises about the order of service. */
  enum Order {
    NONE,
    /** Writers that wait are served in order, but newcomers or readers may pass them. */
    WAITING_WRITERS,
    ARRIVAL
  }

  /** A scenario that suits many primitives. */
  interface Scenario {
    void play(Sides lock) throws InterruptedException;
  }

  /** The policies that every scenario runs under. Only the standard one runs out of patience. */
  enum Policy {
    FIFO("fifo", Fairness.fifo()),
    BOUND_1("bound-1", boundOf(1)),
    BOUND_2("bound-2", boundOf(2)),
    STANDARD("standard", Fairness.standard());

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Fairness is immutable.
    final Fairness fairness;

    Policy(String label, Fairness fairness) {
      this.label = label;
      this.fairness = fairness;
    }

    Order order() {
      return fairness.isFifo() ? Order.ARRIVAL : Order.WAITING_WRITERS;
    }
  }

  /** The patience is too long for the simulator ever to let it run out. */
  static Fairness boundOf(int overtakes) {
    return Fairness.bounded(overtakes, Duration.ofDays(1_000));
  }

  Check check(String scenarioName, Scenario scenario) {
    return new Check(name + "/" + scenarioName, weight, () -> scenario.play(factory.get()));
  }

  /** The locks with one side, and the semaphores with one permit. */
  static List<Subject> mutexes() {
    Stream<Subject> others =
        Stream.of(
            mutex("FlagLock", 1, Order.NONE, FlagLock::new, lock -> 0),
            mutex("BackoffLock", 1, Order.NONE, BackoffLock::new, lock -> 0),
            mutex("TicketLock", 2, Order.ARRIVAL, TicketLock::new, TicketLock::getQueueLength),
            mutex("McsLock", 2, Order.ARRIVAL, McsLock::new, McsLock::getQueueLength),
            semaphore("FlagSemaphore", 1, Order.NONE, FlagSemaphore::new),
            semaphore("TicketSemaphore", 2, Order.ARRIVAL, TicketSemaphore::new),
            semaphore(
                "StarveFreeSemaphore/growing",
                1,
                Order.WAITING_WRITERS,
                permits ->
                    new StarveFreeSemaphore(
                        permits, Fairness.bounded(2, Duration.ZERO, Duration.ofNanos(20_000)))),
            semaphore(
                "StarveFreeSemaphore/standard", 1, Order.WAITING_WRITERS, StarveFreeSemaphore::new),
            semaphore("FifoSemaphore", PARK_WEIGHT, Order.ARRIVAL, FifoSemaphore::new));
    Stream<Subject> policies =
        Stream.of(Policy.FIFO, Policy.BOUND_1, Policy.STANDARD)
            .map(
                policy ->
                    mutex(
                        "StarveFreeLock/" + policy.label,
                        2,
                        policy.order(),
                        () -> new StarveFreeLock(policy.fairness),
                        StarveFreeLock::getQueueLength));
    return Stream.concat(others, policies).toList();
  }

  static List<Subject> readWriteLocks() {
    Stream<Subject> policies =
        Stream.of(Policy.values())
            .map(
                policy ->
                    readWrite(
                        "StarveFreeReadWriteLock/" + policy.label,
                        PARK_WEIGHT,
                        policy.order(),
                        () -> new StarveFreeReadWriteLock(policy.fairness),
                        StarveFreeReadWriteLock::getQueueLength));
    IntFunction<CountingSemaphore> tickets = TicketSemaphore::new;
    Stream<Subject> others =
        Stream.of(
            readWrite(
                "PhaseFair",
                PARK_WEIGHT,
                Order.WAITING_WRITERS,
                PhaseFairReadWriteLock::new,
                PhaseFairReadWriteLock::getQueueLength),
            readWrite(
                "ReaderPreference",
                1,
                Order.WAITING_WRITERS,
                () -> new ReaderPreferenceReadWriteLock(tickets),
                ReaderPreferenceReadWriteLock::getQueueLength),
            readWrite(
                "WriterPreference",
                1,
                Order.WAITING_WRITERS,
                () -> new WriterPreferenceReadWriteLock(tickets),
                WriterPreferenceReadWriteLock::getQueueLength),
            readWrite(
                "Turnstile",
                1,
                Order.WAITING_WRITERS,
                () -> new TurnstileReadWriteLock(tickets),
                TurnstileReadWriteLock::getQueueLength),
            readWrite(
                "EntryGate",
                1,
                Order.ARRIVAL,
                () -> new EntryGateReadWriteLock(tickets),
                EntryGateReadWriteLock::getQueueLength),
            readWrite(
                "ServiceQueue/all-flags", 1, Order.NONE, SpinServiceQueues::allFlags, lock -> 0),
            readWrite(
                "ServiceQueue/ticketed", 1, Order.NONE, SpinServiceQueues::ticketed, lock -> 0),
            readWrite(
                "ServiceQueue/tickets",
                1,
                Order.ARRIVAL,
                () -> new ServiceQueueReadWriteLock(tickets),
                ServiceQueueReadWriteLock::getQueueLength),
            readWrite(
                "SplitCounter/tickets",
                1,
                Order.ARRIVAL,
                () -> new SplitCounterReadWriteLock(tickets),
                SplitCounterReadWriteLock::getQueueLength),
            readWrite(
                "SplitCounter/parked",
                1,
                Order.ARRIVAL,
                () -> new SplitCounterReadWriteLock(FifoSemaphore::new),
                SplitCounterReadWriteLock::getQueueLength));
    return Stream.concat(policies, others).toList();
  }

  private static <L extends Lock> Subject mutex(
      String name, int weight, Order order, Supplier<L> factory, ToIntFunction<L> queueLength) {
    return new Subject(
        name,
        weight,
        order,
        () -> {
          L lock = factory.get();
          return new Sides(lock, lock, () -> queueLength.applyAsInt(lock));
        });
  }

  private static Subject semaphore(
      String name, int weight, Order order, IntFunction<CountingSemaphore> factory) {
    return mutex(
        name,
        weight,
        order,
        () ->
            new SemaphoreAsLock(factory.apply(1)) {
              @Override
              public void unlock() {
                super.unlock();
                Stage.check(semaphore().availablePermits() <= 1, "a permit was doubled");
              }
            },
        lock -> lock.semaphore().getQueueLength());
  }

  private static <L extends ReadWriteLock> Subject readWrite(
      String name, int weight, Order order, Supplier<L> factory, ToIntFunction<L> queueLength) {
    return new Subject(
        name,
        weight,
        order,
        () -> {
          L lock = factory.get();
          return new Sides(lock.readLock(), lock.writeLock(), () -> queueLength.applyAsInt(lock));
        });
  }
}
