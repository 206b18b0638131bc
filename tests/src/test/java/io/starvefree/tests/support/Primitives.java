package io.starvefree.tests.support;

import static io.starvefree.tests.support.Order.ARRIVAL;
import static io.starvefree.tests.support.Order.BOUNDED;
import static io.starvefree.tests.support.Order.NONE;
import static io.starvefree.tests.support.Order.NO_STARVATION;
import static io.starvefree.tests.support.Order.PHASE_FAIR;
import static io.starvefree.tests.support.Order.READERS_FIRST;
import static io.starvefree.tests.support.Order.WRITERS_FIRST;
import static io.starvefree.tests.support.Primitive.Kind.PARK_MUTEX;
import static io.starvefree.tests.support.Primitive.Kind.PARK_READ_WRITE;
import static io.starvefree.tests.support.Primitive.Kind.PROTOCOL;
import static io.starvefree.tests.support.Primitive.Kind.SEMAPHORE;
import static io.starvefree.tests.support.Primitive.Kind.SPIN_MUTEX;
import static io.starvefree.tests.support.Primitive.Kind.SPIN_READ_WRITE;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.SlotsAlwaysOnLock;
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
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Everything under contract. A new primitive joins the whole suite by one entry here. */
public final class Primitives {
  private Primitives() {}

  /** A semaphore class, which can be made with any number of permits. */
  public record SemaphoreType(String name, Order order, IntFunction<CountingSemaphore> factory) {
    @Override
    public String toString() {
      return name;
    }
  }

  private record Protocol(
      String name, Order order, Function<IntFunction<CountingSemaphore>, ReadWriteLock> factory) {
    Primitive on(SemaphoreType semaphore) {
      return new Primitive(
          name + " on " + semaphore,
          PROTOCOL,
          semaphore.order() == ARRIVAL ? order : NONE,
          () -> factory.apply(semaphore.factory()));
    }
  }

  public static List<SemaphoreType> semaphores() {
    return List.of(
        new SemaphoreType("FlagSemaphore", NONE, FlagSemaphore::new),
        new SemaphoreType("TicketSemaphore", ARRIVAL, TicketSemaphore::new),
        new SemaphoreType("FifoSemaphore", ARRIVAL, FifoSemaphore::new),
        new SemaphoreType("StarveFreeSemaphore", BOUNDED, StarveFreeSemaphore::new));
  }

  public static List<Primitive> all() {
    return Stream.of(locks(), binarySemaphores(), protocols(), mixedServiceQueues())
        .flatMap(Function.identity())
        .toList();
  }

  public static List<Primitive> where(Predicate<Primitive> test) {
    return all().stream().filter(test).toList();
  }

  private static Stream<Primitive> locks() {
    return Stream.of(
        new Primitive("FlagLock", SPIN_MUTEX, NONE, FlagLock::new),
        new Primitive("BackoffLock", SPIN_MUTEX, NONE, BackoffLock::new),
        new Primitive("TicketLock", SPIN_MUTEX, ARRIVAL, TicketLock::new),
        new Primitive("McsLock", SPIN_MUTEX, ARRIVAL, McsLock::new),
        new Primitive(
            "PhaseFairReadWriteLock", SPIN_READ_WRITE, PHASE_FAIR, PhaseFairReadWriteLock::new),
        new Primitive("StarveFreeLock", PARK_MUTEX, BOUNDED, StarveFreeLock::new),
        new Primitive(
            "StarveFreeLock, throughput",
            PARK_MUTEX,
            BOUNDED,
            () -> new StarveFreeLock(Fairness.throughput())),
        new Primitive("StarveFreeLock, FIFO", PARK_MUTEX, ARRIVAL, () -> new StarveFreeLock(true)),
        new Primitive(
            "StarveFreeReadWriteLock", PARK_READ_WRITE, BOUNDED, StarveFreeReadWriteLock::new),
        new Primitive(
            "StarveFreeReadWriteLock, FIFO",
            PARK_READ_WRITE,
            ARRIVAL,
            () -> new StarveFreeReadWriteLock(true)),
        new Primitive(
            "StarveFreeReadWriteLock, slots on",
            PARK_READ_WRITE,
            BOUNDED,
            () -> new SlotsAlwaysOnLock(Fairness.standard())),
        new Primitive(
            "StarveFreeReadWriteLock, FIFO, slots on",
            PARK_READ_WRITE,
            ARRIVAL,
            () -> new SlotsAlwaysOnLock(Fairness.fifo())));
  }

  private static Stream<Primitive> binarySemaphores() {
    return semaphores().stream()
        .map(
            type ->
                new Primitive(type.name(), SEMAPHORE, type.order(), () -> type.factory().apply(1)));
  }

  private static Stream<Primitive> protocols() {
    return Stream.of(
            new Protocol("ReaderPreference", READERS_FIRST, ReaderPreferenceReadWriteLock::new),
            new Protocol("WriterPreference", WRITERS_FIRST, WriterPreferenceReadWriteLock::new),
            new Protocol("Turnstile", NO_STARVATION, TurnstileReadWriteLock::new),
            new Protocol("EntryGate", ARRIVAL, EntryGateReadWriteLock::new),
            new Protocol("ServiceQueue", ARRIVAL, ServiceQueueReadWriteLock::new),
            new Protocol("SplitCounter", ARRIVAL, SplitCounterReadWriteLock::new))
        .flatMap(
            protocol ->
                semaphores().stream().filter(type -> type.order() != BOUNDED).map(protocol::on));
  }

  private static Stream<Primitive> mixedServiceQueues() {
    return Stream.of(
        new Primitive("ServiceQueue, all flags", PROTOCOL, NONE, SpinServiceQueues::allFlags),
        new Primitive("ServiceQueue, ticketed", PROTOCOL, ARRIVAL, SpinServiceQueues::ticketed),
        new Primitive(
            "ServiceQueue, mixed",
            PROTOCOL,
            ARRIVAL,
            () ->
                new ServiceQueueReadWriteLock(
                    new TicketSemaphore(1), new FlagLock(), new FifoSemaphore(1))));
  }
}
