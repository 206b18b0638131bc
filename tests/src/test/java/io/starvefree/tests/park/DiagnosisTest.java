package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Meters;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The JVM's own tools can see into the locks. */
class DiagnosisTest {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final String EVENT = "io.starvefree.LockWait";

  @AutoClose private final Cast cast = new Cast();
  private final Actor first = cast.actor("first");
  private final Actor second = cast.actor("second");
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void threadMxBeanFindsADeadlock(MainLock kind) {
    deadlock(kind.create().writeLock(), kind.create().writeLock());
    Await.until("the deadlock to be found", () -> isDeadlocked(first) && isDeadlocked(second));
    ThreadInfo info = THREADS.getThreadInfo(new long[] {Meters.id(first.thread())}, false, true)[0];
    assertEquals(1, info.getLockedSynchronizers().length);
    Await.until(
        "the owner to be shown",
        () -> "second".equals(THREADS.getThreadInfo(Meters.id(first.thread())).getLockOwnerName()));
  }

  @Test
  void jstackShowsADeadlock() throws Exception {
    deadlock(new StarveFreeLock(), new StarveFreeReadWriteLock().writeLock());
    String dump =
        Jvm.run("jstack", List.of("-l", Long.toString(ProcessHandle.current().pid()))).output();
    assertTrue(dump.contains("Found one Java-level deadlock"), dump);
    assertTrue(dump.contains("which is held by \"second\""), dump);
  }

  @Test
  void theBlockerOfAParkedThreadNamesTheLock() {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock(Fairness.standard(), "prices");
    assertTrue(lock.writeLock().tryLock());
    String blocker = blockerOf(first.start(lock.readLock()::lockInterruptibly)).toString();
    assertTrue(blocker.contains("prices"), blocker);
    Object semaphore = blockerOf(second.start(new FifoSemaphore(0)::acquire));
    assertTrue(semaphore.getClass().getName().contains("Semaphore"), semaphore::toString);
  }

  @Test
  void aLongWaitIsRecordedWithTheLocksNameAndTheMode() throws Exception {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock(Fairness.standard(), "prices");
    try (Recording recording = new Recording()) {
      recording.enable(EVENT);
      recording.start();
      Stage.pass(lock.writeLock());
      for (Lock side : List.of(lock.readLock(), lock.upgradableReadLock(), lock.writeLock())) {
        keepWaiting(lock.writeLock(), side);
      }
      List<RecordedEvent> events = eventsOf(recording);
      assertEquals(
          List.of("READ", "UPGRADABLE_READ", "WRITE"),
          events.stream().map(event -> event.getString("mode")).toList());
      for (RecordedEvent event : events) {
        assertEquals("prices", event.getString("lockName"));
        assertEquals("first", event.getString("holder"));
        assertEquals("second", event.getThread().getJavaName());
        assertTrue(event.getDuration().toMillis() >= 20, event::toString);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWriterOrAnUpgradeIsToldOfAReader(MainLock kind) throws Exception {
    StarveFreeReadWriteLock lock = kind.create();
    try (Recording recording = new Recording()) {
      recording.enable(EVENT);
      recording.start();
      keepWaiting(lock.readLock(), lock.writeLock());
      second.run(lock.upgradableReadLock()::lock);
      keepWaiting(lock.readLock(), lock.writeLock());
      assertEquals(
          List.of("first", "first"),
          eventsOf(recording).stream().map(event -> event.getString("holder")).toList());
    }
  }

  /** The request ahead wants more than there is, so only its last try lets the second one in. */
  @Test
  void aWaitThatTimesOutAndThenAcquiresIsRecordedAsAcquired() throws Exception {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(0, Fairness.bounded(9, Duration.ofHours(1)));
    first.start(() -> pool.acquire(2)).parked();
    try (Recording recording = new Recording()) {
      recording.enable(EVENT).withThreshold(Duration.ZERO);
      recording.start();
      Pending<Boolean> wait = second.startCall(() -> pool.tryAcquire(1, Duration.ofMillis(50)));
      Await.until("its place", () -> pool.getQueueLength() == 2 || wait.isDone());
      pool.release();
      boolean acquired = wait.get();
      assertEquals(
          List.of(acquired),
          eventsOf(recording).stream().map(event -> event.getBoolean("acquired")).toList());
      assertEquals(acquired ? 0 : 1, pool.snapshot().abandonedWaits());
    }
  }

  @Test
  void aWaitForACombiningLockNamesTheThreadInside() throws Exception {
    CombiningLock lock = new CombiningLock();
    Semaphore exit = new Semaphore(0);
    try (Recording recording = new Recording()) {
      recording.enable(EVENT).withThreshold(Duration.ZERO);
      recording.start();
      first.start(() -> lock.run(exit::acquireUninterruptibly)).parked();
      Pending<?> wait = second.start(() -> lock.run(() -> {})).parked();
      exit.release();
      wait.get();
      assertEquals("first", eventsOf(recording).get(0).getString("holder"));
    }
  }

  @Test
  void waitsForPermitsAreRecordedWithAThreadOrWithout() throws Exception {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(0, Fairness.standard(), "pool");
    try (Recording recording = new Recording()) {
      recording.enable(EVENT).withThreshold(Duration.ZERO);
      recording.start();
      Pending<?> wait = first.start(pool::acquire);
      String blocker = blockerOf(wait).getClass().getName();
      assertTrue(blocker.contains("StarveFreeSemaphore"), blocker);
      CompletableFuture<LockGuard> request = pool.acquireAsync(1, Runnable::run);
      pool.release(2);
      wait.get();
      request.join();
      assertEquals(
          List.of("pool PERMITS", "pool PERMITS"),
          eventsOf(recording).stream()
              .map(event -> event.getString("lockName") + " " + event.getString("mode"))
              .toList());
    }
  }

  @Test
  void aWaitUnderTheThresholdIsNotRecorded() throws Exception {
    StarveFreeLock lock = new StarveFreeLock();
    try (Recording recording = new Recording()) {
      recording.enable(EVENT).withThreshold(Duration.ofHours(1));
      recording.start();
      keepWaiting(lock, lock);
      assertEquals(List.of(), eventsOf(recording));
    }
  }

  private void keepWaiting(Lock held, Lock wanted) {
    first.run(held::lock);
    Pending<?> wait = second.start(() -> Stage.pass(wanted)).parked();
    assertFalse(wait.endsWithin(Duration.ofMillis(30)));
    first.run(held::unlock);
    wait.get();
  }

  private List<RecordedEvent> eventsOf(Recording recording) throws IOException {
    Path file = folder.resolve("waits.jfr");
    recording.stop();
    recording.dump(file);
    return RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().equals(EVENT))
        .sorted(Comparator.comparing(RecordedEvent::getStartTime))
        .toList();
  }

  /** The waits are interruptible, so the deadlock ends with the cast. */
  private void deadlock(Lock one, Lock other) {
    first.run(one::lock);
    second.run(other::lock);
    first.start(other::lockInterruptibly).parked();
    second.start(one::lockInterruptibly).parked();
  }

  private static boolean isDeadlocked(Actor actor) {
    long[] found = THREADS.findDeadlockedThreads();
    return found != null && LongStream.of(found).anyMatch(id -> id == Meters.id(actor.thread()));
  }

  private static Object blockerOf(Pending<?> wait) {
    Object blocker = null;
    while (blocker == null) {
      blocker = LockSupport.getBlocker(wait.parked().thread());
    }
    return blocker;
  }
}
