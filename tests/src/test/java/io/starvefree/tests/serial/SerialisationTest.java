package io.starvefree.tests.serial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A lock comes back unlocked, with its policy and name. The files under {@code serial} hold what
 * was written for the same objects, by the first build of each form ({@code v1}, {@code v2}, {@code
 * v3}) and by a release. They are never rewritten.
 */
class SerialisationTest {
  private static final String TODAY = "this build";

  private static final Fairness POLICY = Fairness.bounded(0x7654321, Duration.ofHours(1));

  private static final Fairness GROWING =
      Fairness.bounded(0x7654321, Duration.ofHours(1), Duration.ofMinutes(1));

  @AutoClose private final Cast cast = new Cast();

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "0.2.0", "0.3.0"})
  void aReadWriteLockWithItsViewsAndACondition(String stored) throws Exception {
    StarveFreeReadWriteLock held = new StarveFreeReadWriteLock(POLICY, "prices");
    assertTrue(
        held.upgradableReadLock().tryLock()
            && held.writeLock().tryLock()
            && held.readLock().tryLock());
    cast.actor("waiter").start(held.readLock()::lockInterruptibly).parked();
    Object[] parts = {
      held.readLock(),
      held,
      held.writeLock(),
      held.upgradableReadLock(),
      held.writeLock().newCondition()
    };

    Object[] copy = (Object[]) copy(parts, stored, "read-write-lock");
    StarveFreeReadWriteLock lock = (StarveFreeReadWriteLock) copy[1];
    assertEquals(POLICY, lock.getFairness());
    assertEquals(Optional.of("prices"), lock.snapshot().name());
    assertFalse(lock.isWriteLocked() || lock.hasQueuedThreads());
    assertEquals(0, lock.getReadLockCount());
    assertSame(lock.readLock(), copy[0]);
    assertSame(lock.writeLock(), copy[2]);
    assertSame(lock.upgradableReadLock(), copy[3]);
    assertWorks(lock.writeLock(), (Condition) copy[4]);
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "0.2.0", "0.3.0"})
  void aMutexAndACondition(String stored) throws Exception {
    StarveFreeLock held = new StarveFreeLock(Fairness.fifo(), "orders");
    assertTrue(held.tryLock());
    Object[] copy = (Object[]) copy(new Object[] {held.newCondition(), held}, stored, "mutex");
    StarveFreeLock lock = (StarveFreeLock) copy[1];
    assertEquals(Fairness.fifo(), lock.getFairness());
    assertEquals(Optional.of("orders"), lock.snapshot().name());
    assertFalse(lock.isLocked());
    assertWorks(lock, (Condition) copy[0]);
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "0.2.0", "0.3.0"})
  void aSemaphoreKeepsItsPermitsButNotItsLine(String stored) throws Exception {
    FifoSemaphore busy = new FifoSemaphore(3);
    cast.actor("waiter").start(() -> busy.acquire(4)).parked();
    FifoSemaphore semaphore = (FifoSemaphore) copy(busy, stored, "semaphore");
    assertEquals(3, semaphore.drainPermits());
    Pending<?> wait = cast.actor("next").start(semaphore::acquire).parked();
    semaphore.release();
    wait.get();
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "0.2.0", "0.3.0"})
  void aBoundedSemaphoreKeepsItsPolicyAndNameToo(String stored) throws Exception {
    StarveFreeSemaphore busy = new StarveFreeSemaphore(3, POLICY, "pool");
    assertFalse(busy.acquireAsync(4, Runnable::run).isDone());
    StarveFreeSemaphore copy = (StarveFreeSemaphore) copy(busy, stored, "bounded-semaphore");
    assertEquals(POLICY, copy.getFairness());
    assertEquals(Optional.of("pool"), copy.snapshot().name());
    assertFalse(copy.hasQueuedThreads());
    assertEquals(3, copy.drainPermits());
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "0.2.0", "0.3.0"})
  void aPolicyWhosePatienceGrows(String stored) throws Exception {
    assertEquals(GROWING, copy(GROWING, stored, "growing-policy"));
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v1", "v3", "0.2.0", "0.3.0"})
  void aPlainPolicy(String stored) throws Exception {
    assertEquals(POLICY, copy(POLICY, stored, "policy"));
  }

  @Test
  void theLatestFormOfAPolicyIsNeverEdited() throws Exception {
    assertArrayEquals(storedBytes("v3", "policy"), bytesOf(POLICY));
  }

  @ParameterizedTest
  @CsvSource({"v1, policy", "v1, growing-policy", "v3, policy"})
  void aCorruptStoredPolicyIsRefused(String stored, String name) throws IOException {
    String hex = HexFormat.of().formatHex(storedBytes(stored, name));
    byte[] negativeBound = HexFormat.of().parseHex(hex.replace("07654321", "ffffffff"));
    assertThrows(InvalidObjectException.class, () -> read(negativeBound));
  }

  @ParameterizedTest(name = "written by {0}")
  @ValueSource(strings = {TODAY, "v2", "0.3.0"})
  void aSemaphoreKeepsItsCapacity(String stored) throws Exception {
    int capacity = 0x1234567;
    StarveFreeSemaphore busy = StarveFreeSemaphore.ofCapacity(capacity, POLICY, "pool");
    busy.acquire(capacity - 3);
    StarveFreeSemaphore copy = (StarveFreeSemaphore) copy(busy, stored, "semaphore-with-capacity");
    assertEquals(POLICY, copy.getFairness());
    assertEquals(Optional.of("pool"), copy.snapshot().name());
    assertEquals(3, copy.availablePermits());
    copy.release(capacity - 3);
    assertThrows(IllegalStateException.class, copy::release);
    assertThrows(IllegalArgumentException.class, () -> copy.tryAcquire(capacity + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ffffffff", "00000002"})
  void aCorruptCapacityIsRefused(String capacity) throws IOException {
    String hex = HexFormat.of().formatHex(storedBytes("v2", "semaphore-with-capacity"));
    byte[] corrupt = HexFormat.of().parseHex(hex.replace("01234567", capacity));
    assertThrows(InvalidObjectException.class, () -> read(corrupt));
  }

  @Test
  void aSubclassOfASemaphoreComesBackToo() throws Exception {
    assertEquals(2, ((Resizable) read(bytesOf(new Resizable()))).availablePermits());
  }

  private static final class Resizable extends StarveFreeSemaphore {
    private static final long serialVersionUID = 1L;

    Resizable() {
      super(3);
      reducePermits(1);
    }
  }

  @Test
  void aSubclassKeepsItsClassAndFields() throws Exception {
    Segment segment = new Segment();
    segment.size = 7;
    assertTrue(segment.tryLock());
    Segment copy = (Segment) read(bytesOf(segment));
    assertEquals(7, copy.size);
    assertFalse(copy.isLocked());
  }

  private static final class Segment extends StarveFreeLock {
    private static final long serialVersionUID = 1L;
    int size;
  }

  private void assertWorks(Lock lock, Condition condition) {
    Actor waiter = cast.actor("waiter");
    waiter.run(lock::lock);
    assertFalse(lock.tryLock());
    Pending<?> wait = waiter.start(condition::await).parked();
    assertTrue(lock.tryLock());
    condition.signal();
    lock.unlock();
    wait.get();
  }

  private static Object copy(Object original, String stored, String name) throws Exception {
    return read(stored.equals(TODAY) ? bytesOf(original) : storedBytes(stored, name));
  }

  private static byte[] storedBytes(String folder, String name) throws IOException {
    try (InputStream file =
        SerialisationTest.class.getResourceAsStream("/serial/" + folder + "/" + name + ".ser")) {
      return file.readAllBytes();
    }
  }

  private static byte[] bytesOf(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }
}
