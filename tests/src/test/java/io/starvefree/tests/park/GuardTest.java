package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Meters;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("try") // A guard is there to be closed, not used.
class GuardTest {
  @AutoClose private final Cast cast = new Cast();

  record Guarded(String name, Callable<LockGuard> guard, IntSupplier holds) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Guarded> locks() {
    StarveFreeLock mutex = new StarveFreeLock();
    StarveFreeReadWriteLock read = new StarveFreeReadWriteLock();
    StarveFreeReadWriteLock.WriteLock write = new StarveFreeReadWriteLock().writeLock();
    StarveFreeReadWriteLock.UpgradableReadLock upgradable =
        new StarveFreeReadWriteLock().upgradableReadLock();
    return List.of(
        new Guarded("mutex", mutex::guard, mutex::getHoldCount),
        new Guarded("read", read.readLock()::guard, read::getReadHoldCount),
        new Guarded("write", write::guard, write::getHoldCount),
        new Guarded("upgradable", upgradable::guard, upgradable::getHoldCount));
  }

  static List<Guarded> semaphore() {
    FifoSemaphore semaphore = new FifoSemaphore(2);
    StarveFreeSemaphore bounded = new StarveFreeSemaphore(2);
    return List.of(
        new Guarded("bounded", bounded::guard, () -> 2 - bounded.availablePermits()),
        new Guarded(
            "asynchronous",
            () -> bounded.acquireAsync().get(),
            () -> 2 - bounded.availablePermits()),
        new Guarded("semaphore", semaphore::guard, () -> 2 - semaphore.availablePermits()));
  }

  @ParameterizedTest
  @MethodSource({"locks", "semaphore"})
  void holdsForTheBlockHoweverItEnds(Guarded guarded) {
    assertThrows(
        ArithmeticException.class,
        () -> {
          try (LockGuard guard = guarded.guard().call()) {
            assertEquals(1, guarded.holds().getAsInt());
            throw new ArithmeticException();
          }
        });
    assertEquals(0, guarded.holds().getAsInt());
  }

  @ParameterizedTest
  @MethodSource({"locks", "semaphore"})
  void aSecondCloseDoesNothingEvenAfterANewHold(Guarded guarded) throws Exception {
    try (LockGuard outer = guarded.guard().call()) {
      LockGuard inner = guarded.guard().call();
      inner.close();
      inner.close();
      assertEquals(1, guarded.holds().getAsInt());
      try (LockGuard later = guarded.guard().call()) {
        inner.close();
        assertEquals(2, guarded.holds().getAsInt());
      }
    }
    assertEquals(0, guarded.holds().getAsInt());
  }

  @ParameterizedTest
  @MethodSource("locks")
  void aCloseOnTheWrongThreadIsRefusedAndLeavesTheGuardOpen(Guarded guarded) throws Exception {
    try (LockGuard guard = guarded.guard().call()) {
      cast.actor("other").start(guard::close).threw(IllegalMonitorStateException.class);
      assertEquals(1, guarded.holds().getAsInt());
    }
    assertEquals(0, guarded.holds().getAsInt());
  }

  @Test
  void theWaitForASemaphoresGuardCanBeInterrupted() {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    Pending<?> wait = cast.actor("waiter").startCall(semaphore::guard).parked();
    wait.thread().interrupt();
    wait.threw(InterruptedException.class);
    assertFalse(semaphore.hasQueuedThreads());
    assertEquals(0, semaphore.availablePermits());
  }

  /** In a JVM of its own, since what the compiler can remove depends on all that it has seen. */
  @Test
  void aGuardCostsNoAllocationOnceCompiled() throws Exception {
    String bytes =
        Jvm.run("java", List.of("-Xbatch", "-cp", Jvm.CLASS_PATH, Compiled.class.getName()))
            .output();
    assertTrue(bytes.strip().equals("0"), "10,000 rounds of guards allocated " + bytes);
  }

  static final class Compiled {
    private final StarveFreeLock mutex = new StarveFreeLock();
    private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    private final FifoSemaphore semaphore = new FifoSemaphore(1);
    private long uses;

    public static void main(String[] args) {
      Runnable rounds = new Compiled()::rounds;
      long bytes = Long.MAX_VALUE;
      for (int batch = 0; batch < 100 && bytes > 0; batch++) {
        bytes = Meters.bytesAllocatedBy(rounds);
      }
      System.out.println(bytes);
    }

    private void rounds() {
      for (int i = 0; i < 10_000; i++) {
        exclusively();
        sharing();
      }
    }

    private void exclusively() {
      try (LockGuard guard = mutex.guard()) {
        uses++;
      }
      try (LockGuard guard = lock.writeLock().guard()) {
        uses++;
      }
    }

    private void sharing() {
      try (LockGuard guard = lock.readLock().guard()) {
        uses++;
      }
      try (LockGuard guard = semaphore.guard()) {
        assertTrue(uses > 0);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
