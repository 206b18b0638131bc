package io.starvefree.tests.firstuse;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Takes one new primitive down each of its paths, for {@link FirstPaths}. Each path is first taken
 * on the JDK's classes, so that the tour's own code has nothing left to load.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JavaUtilDate", "UnnecessaryLambda"})
public final class FirstTour implements Consumer<String[]> {
  private static final Duration BRIEFLY = Duration.ofMillis(1);

  private boolean watched;

  private interface Step {
    void run() throws Exception;
  }

  @Override
  public void accept(String[] classNames) {
    try {
      ReentrantReadWriteLock jdk = new ReentrantReadWriteLock();
      tour(jdk);
      tour(new Semaphore(1));
      await(jdk, jdk.writeLock());
      watched = true;
      tour(make(classNames));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private static Object make(String[] names) throws ReflectiveOperationException {
    Class<?> type = Class.forName(names[0]);
    if (names.length > 1) {
      Constructor<?> semaphore = Class.forName(names[1]).getConstructor(int.class);
      IntFunction<Object> factory = permits -> call(() -> semaphore.newInstance(permits));
      return type.getConstructor(IntFunction.class).newInstance(factory);
    }
    return CountingSemaphore.class.isAssignableFrom(type)
        ? type.getConstructor(int.class).newInstance(1)
        : type.getConstructor().newInstance();
  }

  private void tour(Object made) throws Exception {
    Step queries = queries(made, null);
    if (made instanceof ReadWriteLock lock) {
      Side write = Side.of(lock.writeLock());
      Side read = Side.of(lock.readLock());
      path("a writer behind a writer", () -> waitInEveryWay(write, write, queries));
      path("a reader behind a writer", () -> waitInEveryWay(write, read, queries));
      path("a writer behind a reader", () -> waitInEveryWay(read, write, queries));
      path("readers that meet", () -> meet(read, write, queries));
    } else if (made instanceof Executor) {
      combine((CombiningLock) made, queries);
    } else {
      Side side = made instanceof Lock lock ? Side.of(lock) : Side.ofPermits(made);
      path("a wait", () -> waitInEveryWay(side, side, queries));
    }
    if (made instanceof StarveFreeLock lock) {
      path("a guard", lock.guard()::close);
      await(lock, lock);
    } else if (made instanceof StarveFreeReadWriteLock lock) {
      path("an optimistic read", () -> lock.validate(lock.tryOptimisticRead()));
      path("a guard", lock.readLock().guard()::close);
      upgrade(lock, queries);
      await(lock, lock.writeLock());
    } else if (made instanceof FifoSemaphore permits) {
      path("a guard", permits.guard()::close);
      grant(permits, permits::acquireAsync);
      work(permits);
    } else if (made instanceof StarveFreeSemaphore permits) {
      path("a guard", permits.guard()::close);
      grant(permits, permits::acquireAsync);
      work(permits);
    }
  }

  private static void waitInEveryWay(Side held, Side wanted, Step queries) throws Exception {
    held.take.run();
    end(start(() -> wanted.tryFor.accept(0)));
    end(start(() -> wanted.tryFor.accept(1)));
    Thread interrupted = parked(() -> wanted.tryFor.accept(DAYS.toMillis(1)));
    Thread first = parked(wanted::pass);
    Thread second = parked(wanted::pass);
    interrupted.interrupt();
    end(interrupted);
    queries.run();
    held.give.run();
    held.pass();
    end(first);
    end(second);
  }

  /** Often enough to open the slots of a lock that has them. */
  private static void meet(Side read, Side write, Step queries) throws Exception {
    read.take.run();
    end(
        start(
            () -> {
              for (int turn = 0; turn < 200; turn++) {
                read.pass();
              }
              read.take.run();
              queries.run();
              read.give.run();
            }));
    read.give.run();
    waitInEveryWay(read, write, queries);
  }

  private void upgrade(StarveFreeReadWriteLock lock, Step queries) throws Exception {
    Side write = Side.of(lock.writeLock());
    Lock upgradable = lock.upgradableReadLock();
    Step upgrade =
        () -> {
          upgradable.lock();
          write.pass();
          upgradable.unlock();
        };
    path(
        "an upgrade",
        () -> {
          lock.readLock().lock();
          Thread upgrader = parked(upgrade);
          queries.run();
          lock.readLock().unlock();
          end(upgrader);
        });
  }

  private void await(Object owner, Lock lock) throws Exception {
    Condition condition = lock.newCondition();
    Step queries = queries(owner, condition);
    path(
        "a condition",
        () -> {
          Step await =
              () -> {
                lock.lock();
                try {
                  condition.await();
                } finally {
                  lock.unlock();
                }
              };
          Thread interrupted = parked(await);
          Thread signalled = parked(await);
          interrupted.interrupt();
          end(interrupted);
          lock.lock();
          condition.await(1, MILLISECONDS);
          condition.awaitUntil(new Date(System.currentTimeMillis() + 2));
          queries.run();
          condition.signalAll();
          lock.unlock();
          end(signalled);
        });
  }

  private interface Requests {
    CompletableFuture<LockGuard> ask(int permits, Executor executor);
  }

  /** A request may throw with nothing changed, so it is what follows one that must need nothing. */
  private void grant(CountingSemaphore semaphore, Requests requests) throws Exception {
    RuntimeException refusal = new IllegalStateException();
    Executor refuses =
        task -> {
          throw refusal;
        };
    semaphore.acquire();
    CompletableFuture<LockGuard> withdrawn = requests.ask(1, Runnable::run);
    CompletableFuture<LockGuard> refused = requests.ask(1, refuses);
    CompletableFuture<LockGuard> granted = requests.ask(1, Runnable::run);
    path("an asynchronous withdrawal", () -> withdrawn.completeExceptionally(refusal));
    path("an asynchronous grant", semaphore::release);
    path("an asynchronous release", () -> granted.getNow(null).close());
    if (!refused.isCompletedExceptionally() || semaphore.availablePermits() != 1) {
      throw new AssertionError("the requests were not served");
    }
  }

  private void work(ParkingSemaphore semaphore) throws Exception {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    RuntimeException failure = new IllegalStateException();
    semaphore.acquire();
    CompletableFuture<Object> failed = semaphore.withPermit(1, Runnable::run, () -> stage);
    CompletableFuture<Object> elsewhere = semaphore.withPermit(() -> stage);
    BooleanSupplier ended = () -> failed.isDone() && elsewhere.isDone();
    path("work that starts", semaphore::release);
    path(
        "work that fails, and a grant on the library's own thread",
        () -> {
          stage.completeExceptionally(failure);
          until(ended);
        });
  }

  private void combine(CombiningLock lock, Step queries) throws Exception {
    Runnable nothing = () -> {};
    Step timesOut = () -> lock.tryRun(nothing, BRIEFLY);
    Step waitsLong = () -> lock.tryRun(nothing, Duration.ofDays(1));
    Step waits = () -> lock.run(nothing);
    List<Thread> waiters = new ArrayList<>();
    Callable<Object> lineUp =
        () -> {
          end(start(timesOut));
          Thread interrupted = parked(waitsLong);
          waiters.add(parked(waits));
          lock.execute(nothing);
          interrupted.interrupt();
          end(interrupted);
          queries.run();
          return null;
        };
    Runnable section = () -> call(lineUp);
    path(
        "a wait",
        () -> {
          lock.run(section);
          end(waiters.get(0));
        });
  }

  /** Whether a public method gives a number or a boolean, and changes nothing. */
  public static boolean isQuery(Method method) {
    return method.getName().matches("(get|is|has|available)[A-Z].*")
        && method.getReturnType().isPrimitive()
        && Modifier.isPublic(method.getDeclaringClass().getModifiers());
  }

  /** Calls each query that takes a condition, or with none given each of the others. */
  private static Step queries(Object made, Condition condition) {
    List<Callable<Object>> calls = new ArrayList<>();
    for (Method method : made.getClass().getMethods()) {
      Class<?>[] types = method.getParameterTypes();
      if (isQuery(method)
          && (condition != null) == (types.length == 1 && types[0] == Condition.class)) {
        Object[] arguments =
            types.length == 0
                ? new Object[0]
                : new Object[] {condition != null ? condition : Thread.currentThread()};
        calls.add(() -> method.invoke(made, arguments));
      }
    }
    return () -> calls.forEach(FirstTour::call);
  }

  private void path(String name, Step step) throws Exception {
    if (watched) {
      System.out.print("\n".concat(FirstPaths.MARK).concat(name).concat("\n"));
    }
    step.run();
    System.out.print("\n".concat(FirstPaths.PAUSE).concat("\n"));
  }

  private static Thread start(Step step) {
    Thread thread =
        new Thread(
            () -> {
              try {
                step.run();
              } catch (InterruptedException expected) {
                // One of the ways to end a wait.
              } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
              }
            });
    thread.start();
    return thread;
  }

  private static Thread parked(Step step) {
    Thread thread = start(step);
    until(
        () ->
            thread.getState() == Thread.State.WAITING
                || thread.getState() == Thread.State.TIMED_WAITING);
    return thread;
  }

  private static void end(Thread thread) {
    until(() -> !thread.isAlive());
  }

  /** The test's own limit ends a hang. */
  private static void until(BooleanSupplier state) {
    do {
      LockSupport.parkNanos(100_000);
    } while (!state.getAsBoolean());
  }

  private static Object call(Callable<Object> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private interface Try {
    void accept(long millis) throws InterruptedException;
  }

  /** One way to hold a primitive. The tries are made only while they must fail. */
  private record Side(Step take, Try tryFor, Step give) {
    static Side of(Lock lock) {
      return new Side(lock::lock, millis -> lock.tryLock(millis, MILLISECONDS), lock::unlock);
    }

    static Side ofPermits(Object made) {
      TimeUnit unit = MILLISECONDS;
      if (made instanceof Semaphore jdk) {
        return new Side(jdk::acquire, millis -> jdk.tryAcquire(millis, unit), jdk::release);
      }
      CountingSemaphore ours = (CountingSemaphore) made;
      return new Side(ours::acquire, millis -> ours.tryAcquire(millis, unit), ours::release);
    }

    void pass() throws Exception {
      take.run();
      give.run();
    }
  }
}
