package example;

import static example.Threads.parked;
import static example.Threads.until;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Prints all that it can learn about its locks, which must not depend on the agent. */
@SuppressWarnings({"serial", "LockNotBeforeTry", "WaitNotInLoop", "DoNotCall"})
public final class Likeness {
  private Likeness() {}

  static final class OpenLock extends ReentrantLock {
    int overridden;

    OpenLock(boolean fair) {
      super(fair);
    }

    @Override
    public void lock() {
      super.lock();
      overridden++;
    }

    List<Object> secrets(Condition condition) {
      return List.of(
          getOwner().getName(), names(getQueuedThreads()), names(getWaitingThreads(condition)));
    }
  }

  static final class OpenReadWrite extends ReentrantReadWriteLock {
    OpenReadWrite(boolean fair) {
      super(fair);
    }

    Lock ownView() {
      return new ReadLock(this) {};
    }

    List<Object> secrets(Condition condition) {
      return List.of(
          getOwner().getName(),
          names(getQueuedThreads()),
          names(getQueuedReaderThreads()),
          names(getQueuedWriterThreads()),
          names(getWaitingThreads(condition)));
    }
  }

  static final class OpenSemaphore extends Semaphore {
    OpenSemaphore(int permits, boolean fair) {
      super(permits, fair);
    }

    List<String> reduceAndList(int permits) {
      reducePermits(permits);
      return names(getQueuedThreads());
    }
  }

  public static void main(String[] args) throws Exception {
    System.setProperty("java.net.preferIPv4Stack", "true");
    show(outcome(() -> ServerSocketChannel.open(StandardProtocolFamily.INET6).close()));
    show(Thread.activeCount(), new Thread().getName(), new ReentrantLock().getClass());
    show(ReentrantLock.class.getDeclaredField("sync").trySetAccessible());
    show(Object.class.getModule().isExported("jdk.internal.misc", Likeness.class.getModule()));
    for (boolean fair : new boolean[] {false, true}) {
      mutex(new OpenLock(fair));
      readWrite(new OpenReadWrite(fair));
      semaphore(new OpenSemaphore(3, fair));
    }
    deadlock();
  }

  private static void mutex(OpenLock lock) throws Exception {
    Condition condition = lock.newCondition();
    misuse(lock, condition);
    show(outcome(() -> lock.hasWaiters(condition)), lock, lock.isFair(), lock.isLocked());
    Thread sleeper = parked("sleeper", () -> holding(lock, condition::await));
    lock.lock();
    lock.lockInterruptibly();
    Thread waiter = parked("waiter", () -> holding(lock, () -> {}));
    show(lock, lock.getHoldCount(), lock.isHeldByCurrentThread(), lock.secrets(condition));
    show(lock.getQueueLength(), lock.hasQueuedThreads(), lock.hasQueuedThread(waiter));
    show(lock.hasWaiters(condition), lock.getWaitQueueLength(condition), lock.isLocked());
    show(outcome(() -> lock.hasWaiters(null)), outcome(() -> lock.hasQueuedThread(null)));
    show(outcome(() -> lock.hasWaiters(new ReentrantLock().newCondition())));
    giveUps(lock);
    condition.signal();
    lock.unlock();
    lock.unlock();
    waiter.join();
    sleeper.join();
    show(lock.overridden, lock.tryLock(), condition.await(1, MILLISECONDS), lock.getHoldCount());
  }

  private static void readWrite(OpenReadWrite lock) throws Exception {
    Condition condition = lock.writeLock().newCondition();
    misuse(lock.writeLock(), condition);
    misuse(lock.readLock(), condition);
    show(outcome(lock.readLock()::newCondition), lock.isFair(), lock.readLock().getClass());
    Thread sleeper = parked("sleeper", () -> holding(lock.writeLock(), condition::await));
    lock.writeLock().lock();
    lock.ownView().lock();
    Thread reader = parked("reader", () -> holding(lock.readLock(), () -> {}));
    Thread writer = parked("writer", () -> holding(lock.writeLock(), () -> {}));
    show(lock, lock.readLock(), lock.writeLock(), lock.secrets(condition));
    show(lock.getReadLockCount(), lock.getReadHoldCount(), lock.getWriteHoldCount());
    show(lock.isWriteLocked(), lock.isWriteLockedByCurrentThread(), lock.hasWaiters(condition));
    show(lock.writeLock().getHoldCount(), lock.writeLock().isHeldByCurrentThread());
    show(lock.getQueueLength(), lock.hasQueuedThreads(), lock.hasQueuedThread(reader));
    giveUps(lock.readLock());
    giveUps(lock.writeLock());
    condition.signalAll();
    lock.writeLock().unlock();
    reader.join();
    lock.readLock().unlock();
    writer.join();
    sleeper.join();
    show(lock, lock.readLock().tryLock(1, MINUTES), lock.getReadLockCount());
  }

  private static void semaphore(OpenSemaphore permits) throws Exception {
    permits.acquire();
    permits.acquireUninterruptibly(2);
    show(permits, permits.isFair(), permits.tryAcquire(), permits.tryAcquire(1, MILLISECONDS));
    show(outcome(() -> permits.tryAcquire(-1)), outcome(() -> permits.tryAcquire(-1, 1, null)));
    show(outcome(() -> permits.tryAcquire(1, null)), outcome(() -> permits.reduceAndList(-1)));
    Thread.currentThread().interrupt();
    show(
        outcome(() -> permits.tryAcquire(-1, 0, MINUTES)),
        outcome(() -> permits.tryAcquire(0, 0, MINUTES)));
    Thread waiter = parked("waiter", () -> permits.acquire(2));
    show(permits.reduceAndList(1), permits.getQueueLength(), permits.hasQueuedThreads());
    show(permits.availablePermits());
    permits.release(7);
    waiter.join();
    permits.release();
    show(permits.tryAcquire(2), permits.drainPermits(), permits);
  }

  private static void misuse(Lock lock, Condition condition) {
    show(outcome(lock::unlock), outcome(condition::signal), outcome(() -> lock.tryLock(1, null)));
    Thread.currentThread().interrupt();
    show(outcome(lock::lockInterruptibly), Thread.interrupted());
    Thread.currentThread().interrupt();
    show(outcome(() -> lock.tryLock(0, MINUTES)), Thread.interrupted());
  }

  /** Other threads time out on a held lock, and are interrupted. */
  private static void giveUps(Lock lock) throws InterruptedException {
    Threads.start("late", () -> show(lock.tryLock(), lock.tryLock(1, MILLISECONDS))).join();
    Thread thread = parked("interrupted", () -> show(outcome(lock::lockInterruptibly)));
    thread.interrupt();
    thread.join();
  }

  private static void deadlock() {
    Lock first = new ReentrantLock();
    Lock second = new ReentrantLock();
    Semaphore go = new Semaphore(0);
    parked(
        "one",
        () ->
            holding(
                first,
                () -> {
                  go.acquire();
                  second.lock();
                }));
    parked("two", () -> holding(second, first::lock));
    go.release();
    until(() -> ManagementFactory.getThreadMXBean().findDeadlockedThreads() != null);
    show(ManagementFactory.getThreadMXBean().findDeadlockedThreads().length);
  }

  static void holding(Lock lock, Threads.Task task) throws Exception {
    lock.lock();
    try {
      task.run();
    } finally {
      lock.unlock();
    }
  }

  private static Object outcome(Threads.Task task) {
    return outcome(
        () -> {
          task.run();
          return "returned";
        });
  }

  private static Object outcome(Callable<?> call) {
    try {
      return call.call();
    } catch (Exception thrown) {
      return thrown.getClass().getSimpleName();
    }
  }

  private static List<String> names(Collection<Thread> threads) {
    return threads.stream().map(Thread::getName).sorted().toList();
  }

  private static void show(Object... values) {
    StringBuilder line = new StringBuilder();
    for (Object value : values) {
      line.append(String.valueOf(value).replace(Integer.toHexString(value.hashCode()) + "[", "["));
      line.append(" | ");
    }
    System.out.println(line);
  }
}
