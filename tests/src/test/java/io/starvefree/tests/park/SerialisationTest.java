package io.starvefree.tests.park;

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
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A lock comes back unlocked, with its policy and name. The files in {@code serial/v1} hold what
 * the first version of each serial form wrote for the same objects; they are never rewritten.
 */
class SerialisationTest {
  private static final Fairness POLICY = Fairness.bounded(0x7654321, Duration.ofHours(1));

  private static final Fairness GROWING =
      Fairness.bounded(0x7654321, Duration.ofHours(1), Duration.ofMinutes(1));

  @AutoClose private final Cast cast = new Cast();

  @ParameterizedTest(name = "from the stored file: {0}")
  @ValueSource(booleans = {false, true})
  void aReadWriteLockWithItsViewsAndACondition(boolean stored) throws Exception {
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

  @ParameterizedTest(name = "from the stored file: {0}")
  @ValueSource(booleans = {false, true})
  void aMutexAndACondition(boolean stored) throws Exception {
    StarveFreeLock held = new StarveFreeLock(Fairness.fifo(), "orders");
    assertTrue(held.tryLock());
    Object[] copy = (Object[]) copy(new Object[] {held.newCondition(), held}, stored, "mutex");
    StarveFreeLock lock = (StarveFreeLock) copy[1];
    assertEquals(Fairness.fifo(), lock.getFairness());
    assertEquals(Optional.of("orders"), lock.snapshot().name());
    assertFalse(lock.isLocked());
    assertWorks(lock, (Condition) copy[0]);
  }

  @ParameterizedTest(name = "from the stored file: {0}")
  @ValueSource(booleans = {false, true})
  void aSemaphoreKeepsItsPermitsButNotItsLine(boolean stored) throws Exception {
    FifoSemaphore busy = new FifoSemaphore(3);
    cast.actor("waiter").start(() -> busy.acquire(4)).parked();
    FifoSemaphore semaphore = (FifoSemaphore) copy(busy, stored, "semaphore");
    assertEquals(3, semaphore.drainPermits());
    Pending<?> wait = cast.actor("next").start(semaphore::acquire).parked();
    semaphore.release();
    wait.get();
  }

  @ParameterizedTest(name = "from the stored file: {0}")
  @ValueSource(booleans = {false, true})
  void aBoundedSemaphoreKeepsItsPolicyAndNameToo(boolean stored) throws Exception {
    StarveFreeSemaphore busy = new StarveFreeSemaphore(3, POLICY, "pool");
    assertFalse(busy.acquireAsync(4, Runnable::run).isDone());
    StarveFreeSemaphore copy = (StarveFreeSemaphore) copy(busy, stored, "bounded-semaphore");
    assertEquals(POLICY, copy.getFairness());
    assertEquals(Optional.of("pool"), copy.snapshot().name());
    assertFalse(copy.hasQueuedThreads());
    assertEquals(3, copy.drainPermits());
  }

  @ParameterizedTest(name = "from the stored file: {0}")
  @ValueSource(booleans = {false, true})
  void aPolicyWhosePatienceGrows(boolean stored) throws Exception {
    assertEquals(GROWING, copy(GROWING, stored, "growing-policy"));
  }

  @Test
  void aPlainPolicyIsStillWrittenAsTheFirstReleaseWroteIt() throws Exception {
    assertArrayEquals(storedBytes("policy"), bytesOf(POLICY));
    assertEquals(POLICY, read(storedBytes("policy")));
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

  @ParameterizedTest(name = "with a patience that grows: {0}")
  @ValueSource(booleans = {false, true})
  void aCorruptPolicyIsRefused(boolean grows) throws IOException {
    String hex = HexFormat.of().formatHex(bytesOf(new StarveFreeLock(grows ? GROWING : POLICY)));
    byte[] negativeBound = HexFormat.of().parseHex(hex.replace("07654321", "ffffffff"));
    assertThrows(InvalidObjectException.class, () -> read(negativeBound));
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

  private static Object copy(Object original, boolean stored, String name) throws Exception {
    return read(stored ? storedBytes(name) : bytesOf(original));
  }

  private static byte[] storedBytes(String name) throws IOException {
    try (InputStream file =
        SerialisationTest.class.getResourceAsStream("/serial/v1/" + name + ".ser")) {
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
