package io.starvefree.tests.builds.program;

import io.starvefree.core.Fairness;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** A user of every part of park, and of nothing else but core. */
public final class Parking {
  private Parking() {}

  public static void main(String[] args) throws Exception {
    StarveFreeLock mutex = new StarveFreeLock();
    StarveFreeReadWriteLock shared = new StarveFreeReadWriteLock(Fairness.standard(), "shared");
    Threads.contend(mutex, mutex);
    Threads.contend(shared.writeLock(), shared.readLock());
    Threads.contend(shared.readLock(), shared.writeLock());
    signal(mutex);
    signal(shared.writeLock());
    readTogether(shared);
    FifoSemaphore fifo = new FifoSemaphore(0);
    StarveFreeSemaphore bounded = new StarveFreeSemaphore(0);
    Threads.expect(!fifo.tryAcquire(1, Duration.ofMillis(1)), "a permit from nowhere");
    // Long enough for a flight recording to keep.
    Threads.expect(!bounded.tryAcquire(1, Duration.ofMillis(30)), "a permit from nowhere");
    grantLater(fifo::acquireAsync, fifo::release);
    grantLater(bounded::acquireAsync, bounded::release);
    delegate();
    limit();
    store(mutex, shared, bounded);
    System.out.println("park works");
  }

  private static void signal(Lock lock) throws InterruptedException {
    Condition changed = lock.newCondition();
    boolean[] signalled = {false};
    Thread waiter =
        Threads.startWaiting(
            () -> {
              lock.lock();
              try {
                while (!signalled[0]) {
                  changed.awaitUninterruptibly();
                }
              } finally {
                lock.unlock();
              }
            });
    lock.lock();
    try {
      signalled[0] = true;
      changed.signal();
    } finally {
      lock.unlock();
    }
    waiter.join();
  }

  /** Readers that keep meeting move to the reader slots, which a writer then has to close. */
  private static void readTogether(StarveFreeReadWriteLock lock) throws InterruptedException {
    Thread other =
        new Thread(
            () -> {
              for (int i = 0; i < 10_000; i++) {
                lock.readLock().guard().close();
              }
            });
    LockGuard reading = lock.readLock().guard();
    other.start();
    other.join();
    reading.close();
    long stamp = lock.tryOptimisticRead();
    lock.writeLock().guard().close();
    Threads.expect(!lock.validate(stamp), "a write went unseen");
  }

  private static void grantLater(Supplier<CompletableFuture<LockGuard>> ask, Runnable release) {
    CompletableFuture<LockGuard> first = ask.get();
    CompletableFuture<LockGuard> second = ask.get();
    Threads.expect(!first.isDone(), "a permit from nowhere");
    release.run();
    first.join().close();
    second.join().close();
  }

  private static void limit() {
    StarveFreeSemaphore one = StarveFreeSemaphore.ofCapacity(1);
    CompletableFuture<String> work = new CompletableFuture<>();
    CompletableFuture<String> first = one.withPermit(() -> work);
    CompletableFuture<String> second = one.withPermit(() -> work);
    work.complete("done");
    Threads.expect(first.join().equals(second.join()), "a result was lost");
  }

  /** Queues more sections than the holder will run, so that the default executor gets the rest. */
  private static void delegate() throws InterruptedException {
    CombiningLock lock = new CombiningLock();
    int[] count = {0};
    Thread[] caller = {null};
    List<CompletableFuture<Integer>> results = new ArrayList<>();
    lock.run(
        () -> {
          caller[0] = Threads.startWaiting(() -> lock.run(() -> count[0]++));
          for (int i = 0; i < 500; i++) {
            results.add(lock.submit(() -> count[0]++));
          }
        });
    caller[0].join();
    results.forEach(CompletableFuture::join);
    Threads.expect(lock.call(() -> count[0]) == 501, "a section was lost");
  }

  private static void store(Lock mutex, StarveFreeReadWriteLock shared, StarveFreeSemaphore permits)
      throws IOException, ClassNotFoundException, InterruptedException {
    Lock mutexCopy = (Lock) copy(mutex);
    Threads.contend(mutexCopy, mutexCopy);
    StarveFreeReadWriteLock sharedCopy = (StarveFreeReadWriteLock) copy(shared);
    Threads.contend(sharedCopy.writeLock(), sharedCopy.readLock());
    Threads.expect(sharedCopy.getFairness().equals(Fairness.standard()), "the policy was lost");
    Threads.expect(((StarveFreeSemaphore) copy(permits)).availablePermits() == 1, "no permit");

    for (String name :
        List.of(
            "v1/mutex",
            "v1/read-write-lock",
            "v1/semaphore",
            "v1/bounded-semaphore",
            "v2/semaphore-with-capacity")) {
      Threads.expect(stored(name) != null, name + " was not read");
    }
    Fairness growing = Fairness.bounded(0x7654321, Duration.ofHours(1), Duration.ofMinutes(1));
    Threads.expect(growing.equals(stored("v1/growing-policy")), "the stored policy was misread");
  }

  private static Object copy(Object original) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return read(new ByteArrayInputStream(bytes.toByteArray()));
  }

  private static Object stored(String name) throws IOException, ClassNotFoundException {
    return read(Parking.class.getResourceAsStream("/serial/" + name + ".ser"));
  }

  private static Object read(InputStream bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(bytes)) {
      return in.readObject();
    }
  }
}
