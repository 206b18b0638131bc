package example;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Makes locks in every way, each in a method named for it. Prints what a waiter parks on. */
public final class Makers {
  private Makers() {}

  @SuppressWarnings("serial")
  static final class Subclass extends ReentrantLock {}

  /** Is loaded a second time, by a loader that cannot see the class path. */
  public static final class Plugin implements Runnable {
    @Override
    public void run() {
      try {
        new Semaphore(0).tryAcquire(1, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    show("direct", direct());
    show("subclass", subclass());
    show("reference", reference());
    show("reflection", reflection());
    queues();
    executor();
    WeakReference<?> loader = childLoader();
    Threads.until(
        () -> {
          System.gc();
          return loader.get() == null;
        });
    if (Runtime.version().feature() >= 21) {
      virtualThreads();
    }
  }

  private static Lock direct() {
    return new ReentrantReadWriteLock().writeLock();
  }

  private static Lock subclass() {
    return new Subclass();
  }

  @SuppressWarnings("ComputeIfAbsentAmbiguousReference") // The key asks for a fair lock.
  private static Lock reference() {
    return new ConcurrentHashMap<Boolean, Lock>().computeIfAbsent(true, ReentrantLock::new);
  }

  private static Lock reflection() throws ReflectiveOperationException {
    return ReentrantLock.class.getConstructor().newInstance();
  }

  private static void show(String name, Lock lock) throws Exception {
    Thread[] waiter = new Thread[1];
    Likeness.holding(
        lock,
        () -> {
          waiter[0] = Threads.parked(name, () -> Likeness.holding(lock, () -> {}));
          Object[] blocker = new Object[1];
          Threads.until(() -> (blocker[0] = LockSupport.getBlocker(waiter[0])) != null);
          System.out.println(name + " " + blocker[0].getClass().getName());
        });
    waiter[0].join();
  }

  private static void queues() throws Exception {
    List<BlockingQueue<Integer>> queues = new ArrayList<>();
    queues.add(new ArrayBlockingQueue<>(2));
    queues.add(new LinkedBlockingDeque<>(2));
    queues.add(new PriorityBlockingQueue<>());
    for (BlockingQueue<Integer> queue : queues) {
      Threads.start(
          "producer",
          () -> {
            for (int item = 0; item < 1_000; item++) {
              queue.put(item);
            }
          });
      for (int item = 0; item < 1_000; item++) {
        int taken = queue.take();
        assert taken == item;
      }
    }
  }

  private static void executor() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    for (int task = 0; task < 100; task++) {
      pool.submit(() -> {}).get();
    }
    pool.shutdown();
  }

  private static WeakReference<?> childLoader() throws Exception {
    URL[] path = {Makers.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      ((Runnable) loader.loadClass(Plugin.class.getName()).getConstructor().newInstance()).run();
      return new WeakReference<>(loader);
    }
  }

  private static void virtualThreads() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Lock lock = new ReentrantLock();
    int[] count = {0};
    List<Future<?>> tasks = new ArrayList<>();
    Threads.Task section =
        () -> {
          int before = count[0];
          LockSupport.parkNanos(1_000);
          count[0] = before + 1;
        };
    for (int task = 0; task < 2_000; task++) {
      tasks.add(threads.submit(Threads.unchecked(() -> Likeness.holding(lock, section))));
    }
    for (Future<?> task : tasks) {
      task.get();
    }
    assert count[0] == 2_000;
  }
}
