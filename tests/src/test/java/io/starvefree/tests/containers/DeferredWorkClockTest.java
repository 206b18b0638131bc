package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.internal.threads.OwnThreads;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import java.lang.reflect.Method;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The monotonic clock steps back an hour, as after a restore on another host. */
class DeferredWorkClockTest {
  private static final long HOUR = TimeUnit.HOURS.toNanos(1);

  @AutoClose private final Cast cast = new Cast();
  private final Actor caller = cast.actor("caller");
  private final AtomicLong clock = new AtomicLong();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

  @Test
  void anExecutorThatDroppedItsTaskIsAskedAgain() throws Exception {
    Executor lock = lock();
    Runnable leavesSome =
        () -> {
          for (int i = 0; i < 100; i++) {
            lock.execute(() -> {});
          }
        };
    caller.run(() -> lock.execute(leavesSome));
    clock.addAndGet(-HOUR);
    caller.run(() -> lock.execute(leavesSome));
    assertEquals(2, tasks.size());
  }

  @Test
  void aFutureThatWaitsForAStageIsNotHeldBack() throws Exception {
    Executor lock = lock();
    Method submit = lock.getClass().getMethod("submit", Supplier.class);
    Supplier<Integer> section = () -> 1;
    Future<?> last = null;
    while (tasks.isEmpty()) {
      last = caller.call(() -> (Future<?>) submit.invoke(lock, section));
    }
    clock.addAndGet(-HOUR);
    caller.run(() -> tasks.remove().run());
    assertTrue(last.isDone());
  }

  @Test
  void anIdleThreadOfTheLibraryStillEnds() throws Exception {
    Class<?> type = Sandbox.hooked().loadClass(OwnThreads.class.getName());
    Executor threads = (Executor) type.getMethod("executor").invoke(null);
    Queue<Thread> ran = new ConcurrentLinkedQueue<>();
    AtomicLong reads = new AtomicLong();
    threads.execute(
        () -> {
          Hooks.NANO_CLOCK.set(() -> System.nanoTime() - (reads.getAndIncrement() == 0 ? 0 : HOUR));
          ran.add(Thread.currentThread());
        });
    Await.until("the thread to end", () -> !ran.isEmpty() && !ran.element().isAlive());
  }

  private Executor lock() throws ReflectiveOperationException {
    caller.run(() -> Hooks.NANO_CLOCK.set(clock::get));
    return (Executor)
        Sandbox.hooked()
            .loadClass(CombiningLock.class.getName())
            .getConstructor(String.class, int.class, Executor.class)
            .newInstance(null, 1_000, (Executor) tasks::add);
  }
}
