package example;

import static example.Likeness.holding;
import static example.Threads.parked;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * One starving lock among harmless ones that are busier or make threads wait longer. The sleeps
 * give holds and waits a least length, and order nothing.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
public final class Planted {
  public static final int TRIES = 500;

  private Planted() {}

  public static void main(String[] args) throws Exception {
    idleWorker();
    busyButAlone();
    orderly();
    sleepsOnACondition();
    largeRequest();
    starvedWriter();
    if (args.length > 0) {
      System.out.println("serving");
      Thread.currentThread().join();
    }
  }

  private static void idleWorker() {
    Semaphore work = new Semaphore(0);
    parked("idle", work::acquire);
  }

  private static void busyButAlone() throws Exception {
    for (int locks = 0; locks < 100; locks++) {
      ReentrantLock lock = new ReentrantLock();
      for (int turn = 0; turn < 1_000; turn++) {
        holding(lock, () -> {});
      }
    }
  }

  /** Twenty wait and are served in order, while the holder enters again and again. */
  private static void orderly() throws Exception {
    ReentrantLock lock = new ReentrantLock(true);
    List<Thread> waiters = new ArrayList<>();
    lock.lock();
    for (int waiter = 0; waiter < 20; waiter++) {
      waiters.add(parked("orderly", () -> holding(lock, () -> Thread.sleep(2))));
    }
    for (int again = 0; again < 100; again++) {
      holding(lock, () -> {});
    }
    Threads.start("impatient", () -> lock.tryLock(1, MILLISECONDS)).join();
    lock.unlock();
    for (Thread waiter : waiters) {
      waiter.join();
    }
  }

  private static void sleepsOnACondition() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    Condition never = lock.newCondition();
    holding(lock, () -> never.await(5, MILLISECONDS));
  }

  /** A wait that ends, after as many overtakes as the semaphore allows of seven. */
  private static void largeRequest() throws Exception {
    Semaphore permits = new Semaphore(1);
    Thread large = parked("large", () -> permits.acquire(2));
    for (int small = 0; small < 7; small++) {
      if (permits.tryAcquire()) {
        permits.release();
      }
    }
    permits.release();
    large.join();
  }

  /** The first read is never released, so the writer is still waiting at the end. */
  private static void starvedWriter() throws Exception {
    ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    parked("first reader", () -> holding(lock.readLock(), Thread.currentThread()::join));
    parked("<b>victim</b>", () -> write(lock));
    int passed = 0;
    for (int read = 0; read < TRIES; read++) {
      if (lock.readLock().tryLock()) {
        passed++;
        lock.readLock().unlock();
      }
      Thread.sleep(1);
    }
    System.out.println(passed);
  }

  private static void write(ReentrantReadWriteLock lock) {
    lock.writeLock().lock();
  }
}
