package io.starvefree.tests.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.spin.TicketSemaphore;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An attempt that fails at any step leaves every semaphore as it found it. */
class ProtocolUndoTest {
  private static final class Planted extends Error {
    private static final long serialVersionUID = 1L;
  }

  private final WatchedSemaphores semaphores = new WatchedSemaphores();

  @ParameterizedTest
  @EnumSource
  void anInterruptAtAnyStepIsUndone(ProtocolKind kind) throws Exception {
    failAtEachStep(kind, () -> Thread.currentThread().interrupt(), InterruptedException.class);
  }

  @ParameterizedTest
  @EnumSource
  void anErrorAtAnyStepIsUndoneEvenIfEveryLaterWaitThrowsToo(ProtocolKind kind) throws Exception {
    failAtEachStep(kind, ProtocolUndoTest::plant, Planted.class);
  }

  @ParameterizedTest
  @EnumSource
  void anUnlockFinishesEvenIfWaitingThrows(ProtocolKind kind) {
    ReadWriteLock lock = kind.over(semaphores);
    List<Integer> free = semaphores.permits();
    semaphores.beforeWait = ProtocolUndoTest::plant;
    for (Lock side : List.of(lock.readLock(), lock.writeLock())) {
      assertTrue(side.tryLock());
      side.unlock();
      assertEquals(free, semaphores.permits());
    }
  }

  @Test
  void aSplitCounterWriterThatGivesUpLeavesNoPermitForTheNext() throws Exception {
    ReadWriteLock lock = ProtocolKind.SPLIT_COUNTER.over(semaphores);
    List<Integer> free = semaphores.permits();
    assertTrue(lock.readLock().tryLock());
    // The last reader signals after the writer's wait has ended, and before the writer unmarks.
    semaphores.afterTimeout = lock.readLock()::unlock;
    assertFalse(lock.writeLock().tryLock(1, MILLISECONDS));

    assertEquals(free, semaphores.permits());
    assertTrue(lock.readLock().tryLock());
    assertFalse(lock.writeLock().tryLock(), "a leftover permit admits a writer among readers");
  }

  @Test
  void aSplitCounterWriterTakesTheLatePermitEvenIfWaitingThrows() throws Exception {
    ReadWriteLock lock = ProtocolKind.SPLIT_COUNTER.over(semaphores);
    List<Integer> free = semaphores.permits();
    assertTrue(lock.readLock().tryLock());
    semaphores.afterTimeout =
        () -> {
          semaphores.beforeWait = ProtocolUndoTest::plant;
          lock.readLock().unlock();
        };
    assertFalse(lock.writeLock().tryLock(1, MILLISECONDS));
    assertEquals(free, semaphores.permits());
  }

  @ParameterizedTest
  @EnumSource
  void anUnlockThatThrowsCanBeCalledAgain(ProtocolKind kind) {
    ReadWriteLock lock = kind.over(semaphores);
    List<Integer> free = semaphores.permits();
    for (Lock side : List.of(lock.readLock(), lock.writeLock())) {
      semaphores.beforeTry = () -> {};
      assertTrue(side.tryLock());
      List<Integer> held = semaphores.permits();
      semaphores.beforeWait = ProtocolUndoTest::plant;
      semaphores.beforeTry = ProtocolUndoTest::plant;
      try {
        side.unlock();
      } catch (Planted thrown) {
        assertEquals(held, semaphores.permits());
        semaphores.beforeWait = () -> {};
        side.unlock();
      }
      assertEquals(free, semaphores.permits());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFactoryThatCannotMakeALockIsRefused(ProtocolKind kind) {
    TicketSemaphore same = new TicketSemaphore(1);
    assertThrows(IllegalArgumentException.class, () -> kind.over(permits -> same));
    assertThrows(
        IllegalArgumentException.class, () -> kind.over(permits -> new TicketSemaphore(2)));
    assertThrows(NullPointerException.class, () -> kind.over(permits -> null));
  }

  private static void plant() {
    throw new Planted();
  }

  private void failAtEachStep(ProtocolKind kind, Runnable fault, Class<? extends Throwable> thrown)
      throws Exception {
    ReadWriteLock lock = kind.over(semaphores);
    List<Integer> free = semaphores.permits();
    for (boolean writerHolds : List.of(true, false)) {
      Lock held = writerHolds ? lock.writeLock() : lock.readLock();
      for (Lock wanted : writerHolds ? List.of(lock.readLock(), held) : List.of(lock.writeLock())) {
        assertTrue(held.tryLock());
        List<Integer> before = semaphores.permits();
        int steps = stepsUntilTimeout(wanted);
        assertEquals(before, semaphores.permits(), "after a timeout");
        assertFalse(wanted.tryLock());
        assertEquals(before, semaphores.permits(), "after an untimed try");

        for (int step = 1; step <= steps; step++) {
          AtomicInteger countdown = new AtomicInteger(step);
          semaphores.beforeWait =
              () -> {
                if (countdown.decrementAndGet() <= 0) {
                  fault.run();
                }
              };
          assertThrows(thrown, wanted::lockInterruptibly);
          assertFalse(Thread.interrupted());
          assertEquals(before, semaphores.permits(), "after a fault at step " + step);
        }
        semaphores.beforeWait = () -> {};
        held.unlock();
        assertEquals(free, semaphores.permits());
      }
    }
  }

  private int stepsUntilTimeout(Lock wanted) throws InterruptedException {
    AtomicInteger steps = new AtomicInteger();
    semaphores.beforeWait = steps::incrementAndGet;
    semaphores.afterTimeout = () -> semaphores.beforeWait = () -> {};
    assertFalse(wanted.tryLock(1, MILLISECONDS));
    assertTrue(steps.get() > 0);
    return steps.get();
  }
}
