package io.starvefree.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Meters;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Threads that have read together, and ended, leave next to nothing behind. */
class EndedReadersTest {
  @TestFactory
  Stream<DynamicTest> theirRecordsGoWithoutANewReader() throws Exception {
    return Batch.run(Crowd.class, "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB");
  }

  static final class Crowd {
    private static final boolean VIRTUAL = Runtime.version().feature() >= 21;
    private static final int THREADS = VIRTUAL ? 100_000 : 3_000;

    /** The first part is for the seats that the registry keeps, and the JDK's table of threads. */
    private static final int LIMIT_BYTES = 100_000 + 25 * THREADS;

    public static void main(String[] args) {
      Batch.report(
          THREADS + " readers",
          () -> {
            StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
            awaitCollection(readTogether(lock, 100));
            long before = Meters.liveHeapBytes();
            awaitCollection(readTogether(lock, THREADS));
            long kept = Meters.liveHeapBytes() - before;
            assertTrue(kept < LIMIT_BYTES, kept + " bytes are kept");
          });
      Batch.report(
          "readers that leak holds of locks which are then dropped",
          () -> {
            leak(1_500);
            long before = Meters.liveHeapBytes();
            for (int round = 0; round < 6; round++) {
              leak(1_000);
            }
            // Each record takes about 400 bytes, and a sweep comes with every thousandth or so.
            long kept = Meters.liveHeapBytes() - before;
            assertTrue(kept < 800_000, kept + " bytes are kept");
          });
    }

    private static void leak(int count) throws Exception {
      ThreadFactory factory = threadFactory();
      List<WeakReference<Thread>> ended = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        ended.add(leakOnANewLock(factory));
      }
      awaitCollection(ended);
    }

    private static WeakReference<Thread> leakOnANewLock(ThreadFactory factory)
        throws InterruptedException {
      Lock read = new StarveFreeReadWriteLock().readLock();
      Thread thread = factory.newThread(() -> List.of(1, 2).forEach(twice -> read.lock()));
      thread.start();
      thread.join();
      return new WeakReference<>(thread);
    }

    /**
     * The JVM holds on to a thread for a while after {@code join}, and longer on a busy machine.
     */
    private static void awaitCollection(List<WeakReference<Thread>> ended) {
      Await.until(
          "the ended threads to be collected",
          () -> {
            System.gc();
            return ended.stream().allMatch(thread -> thread.refersTo(null));
          });
    }

    private static List<WeakReference<Thread>> readTogether(StarveFreeReadWriteLock lock, int count)
        throws Exception {
      Semaphore exit = new Semaphore(0);
      Runnable reader =
          () -> {
            lock.readLock().lock();
            try {
              exit.acquireUninterruptibly();
            } finally {
              lock.readLock().unlock();
            }
          };
      ThreadFactory factory = threadFactory();
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        threads.add(factory.newThread(reader));
        threads.get(i).start();
      }
      Await.until("all to read", () -> lock.getReadLockCount() == count);
      Await.until("all to be named", () -> lock.snapshot().readerThreads().size() == count);
      exit.release(count);
      for (Thread thread : threads) {
        thread.join();
      }
      assertEquals(0, lock.getReadLockCount());
      return threads.stream().map(WeakReference::new).toList();
    }

    private static ThreadFactory threadFactory() throws ReflectiveOperationException {
      if (!VIRTUAL) {
        return task -> new Thread(null, task, "reader", 256 << 10);
      }
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    }
  }
}
