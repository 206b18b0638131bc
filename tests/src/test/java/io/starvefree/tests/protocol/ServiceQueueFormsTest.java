package io.starvefree.tests.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import io.starvefree.tests.spin.Freezer;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The service queue put together from separate parts. */
class ServiceQueueFormsTest {
  @AutoClose final Cast cast = new Cast();
  private final Freezer freezer = new Freezer();

  static Stream<ServiceQueueReadWriteLock> ordered() {
    return Stream.of(
        SpinServiceQueues.ticketed(),
        new ServiceQueueReadWriteLock(new TicketSemaphore(1), new FlagLock(), new FifoSemaphore(1)),
        new ServiceQueueReadWriteLock(new TicketSemaphore(1), new TicketLock(), new FlagLock()),
        new ServiceQueueReadWriteLock(
            new TicketSemaphore(1), new ReentrantLock(true), new TicketSemaphore(1)));
  }

  @ParameterizedTest
  @MethodSource("ordered")
  void aTicketQueueServesInArrivalOrder(ServiceQueueReadWriteLock lock) {
    List<String> names = List.of("R1", "W1", "R2", "W2", "W3", "R3");
    assertEquals(names, Arrivals.served(lock, lock::getQueueLength, names));
  }

  @Test
  void theAllFlagFormServesALaterWriterFirst() {
    ServiceQueueReadWriteLock lock = SpinServiceQueues.allFlags(freezer);
    List<Pending<Boolean>> line = queueFourWriters(lock);
    for (int place : List.of(0, 1, 3, 2)) {
      lock.writeLock().unlock();
      assertTrue(freezer.thaw(line.get(place)).get());
    }
  }

  @Test
  void theTicketedFormKeepsThePlaceOfAWriterThatIsNotRunning() {
    ServiceQueueReadWriteLock lock = SpinServiceQueues.ticketed(freezer);
    for (Pending<Boolean> writer : queueFourWriters(lock)) {
      lock.writeLock().unlock();
      assertFalse(lock.writeLock().tryLock());
      freezer.thaw(writer).get();
    }
  }

  @Test
  void theLastReaderClearsTheFlagThatTheFirstOneSet() {
    ServiceQueueReadWriteLock lock = SpinServiceQueues.allFlags();
    cast.actor("first").run(lock.readLock()::lock);
    assertTrue(lock.readLock().tryLock());
    lock.readLock().unlock();
    assertFalse(lock.writeLock().tryLock());
    cast.actor("last").run(lock.readLock()::unlock);
    assertTrue(lock.writeLock().tryLock());
  }

  @Test
  void partsThatCannotWorkAreRefused() {
    FlagLock flag = new FlagLock();
    assertRefused(2, new FlagLock(), new FlagLock(), "permits are 1, not 2");
    assertRefused(1, flag, flag, "both the counter mutex and the room");
    assertRefused(1, flag, new ReentrantLock(), "must have no owner");
    assertTrue(flag.tryLock());
    assertRefused(1, new FlagLock(), flag, "permits are 1, not 0");
  }

  private static void assertRefused(int permits, Lock mutex, Lock room, String cause) {
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> new ServiceQueueReadWriteLock(new TicketSemaphore(permits), mutex, room));
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  private List<Pending<Boolean>> queueFourWriters(ServiceQueueReadWriteLock lock) {
    assertTrue(lock.writeLock().tryLock());
    List<Pending<Boolean>> line =
        Stream.of("W1", "W2", "W3", "W4")
            .map(name -> freezer.startFrozen(cast.actor(name), lock.writeLock()::lockInterruptibly))
            .toList();
    assertEquals(4, lock.getQueueLength());
    return line;
  }
}
