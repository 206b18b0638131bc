package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.park.internal.threads.OwnThreads;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a private lock through the slow paths before any user holds one. Loading a class allocates,
 * and a combiner that met a full heap there would strand the line. It uses no lambda, since the
 * first in a JVM takes milliseconds to link.
 */
final class Rehearsal implements Runnable, Supplier<String>, Executor {
  private final Combiner lock =
      new Combiner(null, 2, new Helpers(this, this), new Tuning(0, 1, 1, 8, 8, 0, 2, 0, 0, 1));

  private Rehearsal() {}

  @SuppressWarnings("NullAway") // To unpark null does nothing but resolve the call.
  static void rehearse() {
    Rehearsal rehearsal = new Rehearsal();
    rehearsal.lock.call(rehearsal, false);
    Awaited waiter = new Awaited(rehearsal, true, 0);
    waiter.await(rehearsal.lock, 0, true);
    rehearsal.lock.postSentry(Thread.currentThread(), true);
    waiter.finish();
    Platform.unpark(null);
    OwnThreads.prepare();
    mention(Math.class, TimeUnit.class, Duration.class, Objects.class, Future.class);
    mention(InterruptedException.class, TimeoutException.class, RejectedExecutionException.class);
  }

  /** To name the JDK's classes is enough to have this library's loader find them. */
  private static void mention(Class<?>... unused) {}

  /** Leaves one section more than the limit, so that helpers are asked. */
  @Override
  public void run() {
    Promise<@Nullable Object> withdrawn = new Promise<>();
    lock.submit(this, withdrawn);
    withdrawn.complete(null);
    lock.submit(this, new Promise<>());
    lock.submit(this, new Promise<>());
  }

  @Override
  public String get() {
    return "";
  }

  /** Declines, by running the task at once. */
  @Override
  public void execute(Runnable task) {
    task.run();
  }
}
