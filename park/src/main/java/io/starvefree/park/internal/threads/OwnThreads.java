package io.starvefree.park.internal.threads;

import io.starvefree.park.internal.platform.Platform;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The executor that the library uses when the caller chose none. Its threads keep the JVM alive
 * while there is work, and end soon after it. Unlike the JDK's pools it takes no lock, its threads
 * need no memory to go on, and if {@code execute} throws, the task never runs.
 *
 * <p>While a task is queued, at least one thread is free. Once there is a busy thread for each
 * processor, the last free one only watches the queue. If that stands still, the tasks in progress
 * are taken to be blocked, so it starts a successor and goes to work itself.
 *
 * <p>Work that is accepted and queued elsewhere, in the line of a {@code CombiningLock}, is a
 * <em>pledge</em>. While there is one, the last thread stays.
 *
 * <p>Every shared access is volatile. Each thread writes and then reads, so of a thread that brings
 * work and one that stops being free, at least one sees the other:
 *
 * <pre>
 * who                  writes      then reads          and if need be
 * execute              the queue   the count, the beds starts a thread, or wakes one
 * keepAlive's caller   a pledge    the count           starts a thread
 * a thread that takes  the count   the queue           starts a successor, or wakes one
 * a thread that ends   the count   the queue, pledges  counts itself in again
 * a thread that sleeps a bed       the queue, count    looks again
 * </pre>
 *
 * A thread is counted only once it has started, so nobody relies on a start that may yet fail.
 * Meanwhile the count is too low, even below zero, and callers that race may each start one.
 *
 * <p>Times are compared by their distance, so a clock that steps back ends each wait early.
 */
public final class OwnThreads implements Executor {
  private static final long IDLE_NANOS = 150_000_000;

  /**
   * After this long, all threads end at the next moment with no work. Otherwise a daemon thread
   * that gives a task now and then would keep the JVM alive for ever.
   */
  private static final long TERM_NANOS = 1_000_000_000;

  private static final long STALL_NANOS = 40_000_000;
  private static final int MOST_AT_ONCE = 16;

  private static final long ONE_BUSY = 1;
  private static final long ONE_THREAD = 1L << 32;

  /** The ints in a cache line. Each stripe of the pledges has a line, so locks seldom share one. */
  private static final int STRIPE_INTS = 16;

  private static final OwnThreads INSTANCE =
      new OwnThreads(null, Math.min(Platform.processors(), MOST_AT_ONCE));

  private final Queue<Job> queue = new ConcurrentLinkedQueue<>();

  /** The threads in the high half, and those of them that are busy in the low half. */
  private final AtomicLong count = new AtomicLong();

  private final AtomicIntegerArray pledges;
  private final Beds beds;
  private final @Nullable Executor starter;
  private final int enough;

  /** When there was last no thread. */
  private volatile long termBeganAt;

  /**
   * The library makes one. Tests make their own.
   *
   * @param starter runs its task on a new thread, or is null for {@link Detached} threads
   * @param enough how many threads may be busy while the queue moves
   */
  public OwnThreads(@Nullable Executor starter, int enough) {
    this.starter = starter;
    this.enough = enough;
    pledges = new AtomicIntegerArray(enough * STRIPE_INTS);
    beds = new Beds(enough + 1);
  }

  /** The one executor. It starts no thread until it is given a task. */
  public static Executor executor() {
    return INSTANCE;
  }

  /** Takes every step once, with no thread, so that the first task has nothing to load or link. */
  public static void prepare() {
    OwnThreads idle = new OwnThreads(null, 1);
    Worker worker = idle.new Worker();
    try {
      Thread unused = Detached.worker(worker);
    } catch (SecurityException noNewThreads) {
      // The caller may have an executor of its own, and never need these threads.
    }
    ContextLoader.set(ContextLoader.get());
    Uncaught.prepare();
    idle.pledge(0, 0);
    // So many that neither a task nor a take starts another.
    idle.count.set(3 * ONE_THREAD);
    for (int i = 0; i < 3; i++) {
      idle.execute(worker);
    }
    idle.queue.remove(idle.queue.peek());
    idle.tryTake(idle.count.get());
    idle.tryTake(idle.count.get());
    // The count is not 0, so this neither parks nor clears the caller's interrupt.
    idle.sleep(null, 0, 0);
    idle.isPledged();
    idle.tryEnd();
  }

  @Override
  public void execute(Runnable task) {
    Job job = new Job(Objects.requireNonNull(task, "task"));
    try {
      queue.offer(job);
      summon();
    } catch (Throwable noThread) {
      if (job.claim()) {
        queue.remove(job);
        throw noThread;
      }
    }
  }

  /**
   * Makes a pledge, with 1, or ends it, with -1. Whoever makes one then calls {@link #keepAlive}.
   *
   * @param key any number that is not negative, and the same at both ends
   */
  public void pledge(int key, int change) {
    pledges.getAndAdd(key % enough * STRIPE_INTS, change);
  }

  /** Sees to it that there is a thread, for the sake of a pledge. */
  public void keepAlive() {
    try {
      if (threads(count.get()) <= 0 && isPledged()) {
        startThread();
      }
    } catch (Throwable noThread) {
      // The work is accepted, and still runs unless the JVM exits first.
    }
  }

  private boolean isPledged() {
    for (int stripe = 0; stripe < enough; stripe++) {
      if (pledges.get(stripe * STRIPE_INTS) != 0) {
        return true;
      }
    }
    return false;
  }

  private static int threads(long count) {
    return (int) (count >> 32);
  }

  private static int busy(long count) {
    return (int) count;
  }

  private static int free(long count) {
    return threads(count) - busy(count);
  }

  /** Sees to it that a free thread looks at the queue. */
  private void summon() {
    if (free(count.get()) > 0) {
      beds.wakeOne();
    } else {
      startThread();
    }
  }

  private void startThread() {
    if (threads(count.get()) <= 0) {
      termBeganAt = Platform.nanoTime();
    }
    if (starter == null) {
      Detached.worker(new Worker()).start();
    } else {
      starter.execute(new Worker());
    }
    count.getAndAdd(ONE_THREAD);
  }

  /** Waits for a task, as a free thread. Returns null if the thread is to end. */
  private @Nullable Runnable next() {
    Job watched = null;
    long movedAt = Platform.nanoTime();
    for (long now = movedAt; ; now = Platform.nanoTime()) {
      long seen = count.get();
      Job first = queue.peek();
      if (first != watched) {
        watched = first;
        movedAt = now;
      }
      long left = (first == null ? IDLE_NANOS : STALL_NANOS) - Math.abs(now - movedAt);
      if (first != null && (free(seen) > 1 || busy(seen) < enough || left <= 0)) {
        Runnable task = tryTake(seen);
        if (task != null) {
          return task;
        }
      } else if (first == null && mayEnd(seen, left <= 0, now) && tryEnd()) {
        return null;
      } else {
        sleep(first, seen, left > 0 ? left : STALL_NANOS);
      }
    }
  }

  /** Fails if the count has changed, so that two threads never both take the other to stay free. */
  private @Nullable Runnable tryTake(long seen) {
    if (!count.compareAndSet(seen, seen + ONE_BUSY)) {
      return null;
    }
    Job job = queue.poll();
    if (job == null || !job.claim()) {
      count.getAndAdd(-ONE_BUSY);
      return null;
    }
    try {
      if (queue.peek() != null) {
        summon();
      }
    } catch (Throwable noThread) {
      // The queue goes on when a task ends, or when the next one is given.
    }
    return job.task;
  }

  private boolean mayEnd(long seen, boolean idledEnough, long now) {
    if (idledEnough) {
      return threads(seen) > 1 || !isPledged();
    }
    return busy(seen) == 0 && Math.abs(now - termBeganAt) > TERM_NANOS && !isPledged();
  }

  private boolean tryEnd() {
    long left = count.addAndGet(-ONE_THREAD);
    if (queue.peek() != null || (threads(left) <= 0 && isPledged())) {
      count.getAndAdd(ONE_THREAD);
      return false;
    }
    // If the term is over, the others end in turn.
    beds.wakeOne();
    return true;
  }

  /** Sleeps, unless the queue or the count is no longer as it was seen. */
  private void sleep(@Nullable Job first, long seen, long nanos) {
    int bed = beds.take();
    if (queue.peek() == first && count.get() == seen) {
      // An interrupt was meant for a task that has ended.
      Thread.interrupted();
      Platform.parkNanos(this, bed == Beds.NONE ? Math.min(nanos, STALL_NANOS) : nanos);
    }
    beds.leave(bed);
  }

  private static final class Job {
    final Runnable task;

    /** No atomic needs less stack, and {@code execute} may claim it after an overflow. */
    private final AtomicInteger claimed = new AtomicInteger();

    Job(Runnable task) {
      this.task = task;
    }

    /** Wins the sole right to run the task or to take it back. */
    boolean claim() {
      return claimed.compareAndSet(0, 1);
    }
  }

  private final class Worker implements Runnable {
    @Override
    public void run() {
      ClassLoader own = ContextLoader.get();
      while (runNext()) {
        ContextLoader.set(own);
        count.getAndAdd(-ONE_BUSY);
      }
    }

    /** A frame of its own, so that an idle thread keeps nothing of its last task. */
    private boolean runNext() {
      Runnable task = next();
      if (task == null) {
        return false;
      }
      try {
        Thread.interrupted();
        task.run();
      } catch (Throwable failure) {
        Uncaught.report(failure);
      }
      return true;
    }
  }
}
