package example;

import static example.Likeness.holding;
import static example.Threads.parked;
import static example.Threads.start;
import static example.Threads.until;

import io.starvefree.park.CombiningLock;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Every way of waiting, each in a method of its own. The sleeps give holds and waits a least
 * length, and order nothing.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "FutureReturnValueIgnored"})
public final class Ways {
  private static final long SLOW_MILLIS = 1_500;

  private Ways() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "all" -> all();
      case "convoy" -> convoy();
      case "virtual" -> virtual();
      case "retake" -> signalsAndStaysOnOurs();
      case "brief" -> brief();
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static void all() throws Exception {
    parked("consumer", Ways::consume);
    parked("signalled", Ways::awaitSignal);
    parked("latched", Ways::awaitLatch);
    deadlock();
    abandoned();
    List<Thread> threads = new ArrayList<>();
    for (Threads.Task way :
        List.<Threads.Task>of(
            Ways::slowReader,
            Ways::computingHolder,
            Ways::stamped,
            Ways::combining,
            Ways::notifiesAndStays,
            Ways::signalsAndStays,
            Ways::signalsAndStaysOnOurs,
            Ways::fullQueue,
            Ways::future,
            Ways::ownPool,
            Ways::wokenByOurPermits,
            Ways::permits,
            Ways::ourPermits)) {
      threads.add(start("holder", way));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void slowWork() throws InterruptedException {
    Thread.sleep(SLOW_MILLIS);
  }

  private static void consume() throws InterruptedException {
    new ArrayBlockingQueue<>(1).take();
  }

  private static void awaitSignal() throws InterruptedException {
    new Semaphore(0).acquire();
  }

  private static void awaitLatch() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  private static void deadlock() {
    Object[] monitors = {new Object(), new Object()};
    CountDownLatch bothInside = new CountDownLatch(2);
    start("left", () -> enterBoth(monitors[0], monitors[1], bothInside));
    start("right", () -> enterBoth(monitors[1], monitors[0], bothInside));
  }

  private static void enterBoth(Object first, Object second, CountDownLatch bothInside) {
    synchronized (first) {
      bothInside.countDown();
      until(() -> bothInside.getCount() == 0);
      synchronized (second) {
        throw new IllegalStateException("no deadlock");
      }
    }
  }

  private static void abandoned() throws InterruptedException {
    Lock jdk = new ReentrantLock();
    Lock ours = new StarveFreeLock();
    start("leaker", jdk::lock).join();
    start("leaker", ours::lock).join();
    parked("waiter", jdk::lock);
    parked("waiter", () -> enterOurs(ours));
  }

  private static void enterOurs(Lock lock) {
    lock.lock();
  }

  private static void slowReader() throws Exception {
    ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    lock.readLock().lock();
    Thread writer = parked("waiter", () -> holding(lock.writeLock(), () -> {}));
    slowWork();
    lock.readLock().unlock();
    writer.join();
  }

  private static void computingHolder() throws Exception {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Lock lock = new ReentrantLock();
    lock.lock();
    for (int waiter = 0; waiter < 4; waiter++) {
      parked("waiter", () -> holding(lock, () -> {}));
    }
    long end = threads.getCurrentThreadCpuTime() + 600_000_000;
    while (threads.getCurrentThreadCpuTime() < end) {
      Thread.onSpinWait();
    }
    lock.unlock();
  }

  private static void stamped() throws Exception {
    StampedLock lock = new StampedLock();
    long stamp = lock.writeLock();
    parked("waiter", () -> lock.unlockRead(lock.readLock()));
    slowWork();
    lock.unlockWrite(stamp);
  }

  private static void combining() {
    CombiningLock lock = new CombiningLock();
    lock.run(
        Threads.unchecked(
            () -> {
              parked("waiter", () -> lock.run(() -> {}));
              slowWork();
            }));
  }

  private static void notifiesAndStays() throws Exception {
    Object monitor = new Object();
    parked(
        "waiter",
        () -> {
          synchronized (monitor) {
            monitor.wait();
          }
        });
    synchronized (monitor) {
      monitor.notifyAll();
      slowWork();
    }
  }

  private static void signalsAndStays() throws Exception {
    Lock lock = new ReentrantLock();
    Condition ready = lock.newCondition();
    parked("waiter", () -> holding(lock, () -> ready.await()));
    signalAndStay(lock, ready);
  }

  private static void signalsAndStaysOnOurs() throws Exception {
    Lock lock = new StarveFreeLock();
    Condition ready = lock.newCondition();
    parked("waiter", () -> holding(lock, () -> ready.await()));
    signalAndStay(lock, ready);
  }

  private static void signalAndStay(Lock lock, Condition ready) throws Exception {
    lock.lock();
    ready.signal();
    slowWork();
    lock.unlock();
  }

  private static void fullQueue() throws Exception {
    BlockingQueue<String> queue = new ArrayBlockingQueue<>(1, false, List.of("first"));
    parked("waiter", () -> queue.put("second"));
    slowWork();
    queue.take();
  }

  private static void future() throws Exception {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    CompletableFuture<String> result = new CompletableFuture<>();
    executor.submit(() -> result.join());
    slowWork();
    result.complete("done");
    executor.shutdown();
  }

  private static void ownPool() throws Exception {
    BlockingQueue<String> printers = new LinkedBlockingQueue<>(List.of("one"));
    takeTurns(() -> printers.take(), () -> printers.add("one"));
  }

  private static void wokenByOurPermits() throws Exception {
    StarveFreeSemaphore jobs = new StarveFreeSemaphore(0);
    for (int worker = 0; worker < 3; worker++) {
      parked("worker", () -> workForEver(jobs));
    }
    for (int job = 0; job < 10; job++) {
      Thread.sleep(SLOW_MILLIS / 10);
      jobs.release();
    }
  }

  private static void workForEver(StarveFreeSemaphore jobs) throws InterruptedException {
    while (true) {
      jobs.acquire();
    }
  }

  private static void permits() throws Exception {
    Semaphore permits = new Semaphore(1);
    takeTurns(() -> permits.acquire(), permits::release);
  }

  private static void ourPermits() throws Exception {
    StarveFreeSemaphore permits = new StarveFreeSemaphore(1);
    takeTurns(() -> permits.acquire(), permits::release);
  }

  private static void takeTurns(Threads.Task take, Runnable giveBack) throws Exception {
    inThreads(
        5,
        () -> {
          for (int turn = 0; turn < 3; turn++) {
            take.run();
            Thread.sleep(SLOW_MILLIS / 12);
            giveBack.run();
          }
        });
  }

  private static void inThreads(int count, Threads.Task task) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int thread = 0; thread < count; thread++) {
      threads.add(start("waiter", task));
    }
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** The threads start in line, and none can leave it, since each comes straight back. */
  private static void convoy() throws Exception {
    ReentrantLock lock = new ReentrantLock(true);
    lock.lock();
    long end = System.nanoTime() + 1_000_000_000;
    int[] turns = {0};
    Threads.Task loop =
        () -> {
          for (boolean more = true; more; ) {
            lock.lock();
            more = turns[0]++ < 2_000 || System.nanoTime() < end;
            lock.unlock();
          }
        };
    Thread all = start("starter", () -> inThreads(32, loop));
    until(() -> lock.getQueueLength() == 32);
    lock.unlock();
    all.join();
  }

  private static void virtual() throws Exception {
    Lock lock = new ReentrantLock();
    Lock ours = new StarveFreeLock();
    Runnable holder =
        Threads.unchecked(
            () ->
                holding(
                    lock,
                    () -> {
                      ours.lock();
                      parked("waiter", () -> holding(lock, () -> {}));
                      parked("waiter", () -> enterOurs(ours));
                      slowWork();
                      ours.unlock();
                    }));
    Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
    ((Thread) start.invoke(null, holder)).join();
  }

  private static void brief() throws Exception {
    Lock lock = new ReentrantLock();
    lock.lock();
    Thread waiter = parked("waiter", () -> holding(lock, () -> {}));
    Thread.sleep(300);
    lock.unlock();
    waiter.join();
  }
}
