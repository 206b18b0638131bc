package io.starvefree.lab.catalogue;

import static io.starvefree.lab.catalogue.Kind.MUTEX;
import static io.starvefree.lab.catalogue.Kind.READ_WRITE;
import static io.starvefree.lab.catalogue.Kind.SEMAPHORE;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.lab.cli.Times;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/** Every lock that the commands know. To add a lock, add one entry to {@link #entries}. */
public final class Catalogue {
  /** Goes under a table that shows promises, so that nobody takes one for a limit on the wait. */
  public static final String PROMISE_NOTE =
      "promise: limits overtaking, not the wait, which also includes the holders ahead and the scheduler.";

  private static final String IN_ORDER = "arrival order";
  private static final String JDK_FAIR = "arrival order, but a try can overtake";
  private static final String NONE = "none";
  private static final List<LockEntry> ALL = entries();

  private Catalogue() {}

  /** Gives every entry, grouped by kind. */
  public static List<LockEntry> all() {
    return ALL;
  }

  private static List<LockEntry> entries() {
    List<LockEntry> all =
        new ArrayList<>(
            List.of(
                mainLock("starvefree", Fairness.standard()),
                mainLock("starvefree-throughput", Fairness.throughput()),
                mainLock("starvefree-fifo", Fairness.fifo()),
                parks("jdk-fair", READ_WRITE, JDK_FAIR, () -> new ReentrantReadWriteLock(true)),
                parks("jdk-unfair", READ_WRITE, NONE, ReentrantReadWriteLock::new),
                parks("stamped", READ_WRITE, NONE, StampedLock::new),
                spins(
                    "phase-fair",
                    READ_WRITE,
                    "phases alternate",
                    PhaseFairReadWriteLock::new,
                    PhaseFairReadWriteLock::new),
                spins(
                    "service-queue-all-flags",
                    READ_WRITE,
                    NONE,
                    SpinServiceQueues::allFlags,
                    SpinServiceQueues::allFlags),
                spins(
                    "service-queue-ticketed",
                    READ_WRITE,
                    IN_ORDER,
                    SpinServiceQueues::ticketed,
                    SpinServiceQueues::ticketed),
                new LockEntry(
                    "service-queue-mixed", READ_WRITE, Waiting.MIXED, IN_ORDER, Catalogue::mixed),
                mainMutex("starvefree-mutex", Fairness.standard()),
                mainMutex("starvefree-mutex-throughput", Fairness.throughput()),
                mainMutex("starvefree-mutex-fifo", Fairness.fifo()),
                runner("combining", IN_ORDER, () -> new CombiningLock()::run),
                spins("flag", MUTEX, NONE, FlagLock::new, FlagLock::new),
                spins("backoff", MUTEX, NONE, BackoffLock::new, BackoffLock::new),
                spins("ticket", MUTEX, IN_ORDER, TicketLock::new, TicketLock::new),
                spins("mcs", MUTEX, IN_ORDER, McsLock::new, McsLock::new),
                parks("jdk-mutex-fair", MUTEX, JDK_FAIR, () -> new ReentrantLock(true)),
                parks("jdk-mutex-unfair", MUTEX, NONE, ReentrantLock::new),
                parks("synchronized", MUTEX, NONE, LockEntry.Monitor::new),
                mainSemaphore("starvefree-semaphore", Fairness.standard()),
                mainSemaphore("starvefree-semaphore-throughput", Fairness.throughput()),
                semaphore("fifo-semaphore", IN_ORDER, FifoSemaphore::new),
                spinSemaphore(
                    "ticket-semaphore", IN_ORDER, (idle, permits) -> tickets(permits, idle)),
                spinSemaphore("flag-semaphore", NONE, (idle, permits) -> flags(permits, idle)),
                semaphore("jdk-semaphore-fair", JDK_FAIR, permits -> new Semaphore(permits, true)),
                semaphore("jdk-semaphore-unfair", NONE, Semaphore::new)));
    all.addAll(
        protocol("reader-preference", "writers can starve", ReaderPreferenceReadWriteLock::new));
    all.addAll(
        protocol("writer-preference", "readers can starve", WriterPreferenceReadWriteLock::new));
    all.addAll(protocol("turnstile", "no starvation", TurnstileReadWriteLock::new));
    all.addAll(protocol("entry-gate", IN_ORDER, EntryGateReadWriteLock::new));
    all.addAll(protocol("service-queue", IN_ORDER, ServiceQueueReadWriteLock::new));
    all.addAll(protocol("split-counter", IN_ORDER, SplitCounterReadWriteLock::new));
    all.sort(Comparator.comparing(LockEntry::kind));
    return List.copyOf(all);
  }

  static LockEntry mainLock(String name, Fairness policy) {
    return parks(name, READ_WRITE, promise(policy), () -> new StarveFreeReadWriteLock(policy));
  }

  static LockEntry mainMutex(String name, Fairness policy) {
    return parks(name, MUTEX, promise(policy), () -> new StarveFreeLock(policy));
  }

  private static LockEntry mainSemaphore(String name, Fairness policy) {
    return semaphore(name, promise(policy), permits -> new StarveFreeSemaphore(permits, policy));
  }

  private static String promise(Fairness policy) {
    if (policy.isFifo()) {
      return IN_ORDER;
    }
    String promise = "overtaken for at most " + Times.format(policy.patience());
    if (!policy.patiencePerWaiter().isZero()) {
      promise += " or " + Times.format(policy.patiencePerWaiter()) + " a waiter";
    }
    // The stock count is so high that the time usually runs out first.
    return policy.maxOvertakes() < Fairness.standard().maxOvertakes()
        ? promise + " and " + policy.maxOvertakes() + " times"
        : promise;
  }

  private static LockEntry parks(String name, Kind kind, String promise, Supplier<Object> factory) {
    return new LockEntry(name, kind, Waiting.PARKS, promise, idle -> factory.get());
  }

  /** A mutex that is handed its sections, as in {@code () -> new SomeLock()::run}. */
  static LockEntry runner(String name, String promise, Supplier<LockEntry.Runner> factory) {
    return parks(name, MUTEX, promise, factory::get);
  }

  private static LockEntry semaphore(String name, String promise, IntFunction<Object> factory) {
    return new LockEntry(
        name, SEMAPHORE, Waiting.PARKS, promise, (idle, permits) -> factory.apply(permits));
  }

  private static LockEntry spinSemaphore(String name, String promise, LockEntry.Factory factory) {
    return new LockEntry(name, SEMAPHORE, Waiting.SPINS, promise, factory);
  }

  private static LockEntry spins(
      String name,
      Kind kind,
      String promise,
      Supplier<Object> byDefault,
      Function<Supplier<IdleStrategy>, Object> withStrategy) {
    return new LockEntry(
        name, kind, Waiting.SPINS, promise, idle -> idle.make(byDefault, withStrategy));
  }

  /** One classic protocol on each of the three semaphores. Its promise needs an ordered one. */
  private static List<LockEntry> protocol(
      String name, String promise, Function<IntFunction<CountingSemaphore>, ReadWriteLock> over) {
    return List.of(
        parks(name, READ_WRITE, promise, () -> over.apply(FifoSemaphore::new)),
        new LockEntry(
            name + "-on-ticket",
            READ_WRITE,
            Waiting.SPINS,
            promise,
            idle -> over.apply(permits -> tickets(permits, idle))),
        new LockEntry(
            name + "-on-flag",
            READ_WRITE,
            Waiting.SPINS,
            NONE,
            idle -> over.apply(permits -> flags(permits, idle))));
  }

  private static CountingSemaphore tickets(int permits, Idle idle) {
    return idle.make(
        () -> new TicketSemaphore(permits), wait -> new TicketSemaphore(permits, wait));
  }

  private static CountingSemaphore flags(int permits, Idle idle) {
    return idle.make(() -> new FlagSemaphore(permits), wait -> new FlagSemaphore(permits, wait));
  }

  private static ReadWriteLock mixed(Idle idle) {
    FlagLock counterMutex = idle.make(FlagLock::new, FlagLock::new);
    return new ServiceQueueReadWriteLock(tickets(1, idle), counterMutex, new FifoSemaphore(1));
  }
}
