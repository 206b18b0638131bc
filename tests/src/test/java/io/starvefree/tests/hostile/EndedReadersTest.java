package io.starvefree.tests.hostile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Meters;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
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
            readTogether(lock, 100);
            long before = Meters.liveHeapBytes();
            readTogether(lock, THREADS);
            long kept = Meters.liveHeapBytes() - before;
            assertTrue(kept < LIMIT_BYTES, kept + " bytes are kept");
          });
    }

    private static void readTogether(StarveFreeReadWriteLock lock, int count) throws Exception {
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
