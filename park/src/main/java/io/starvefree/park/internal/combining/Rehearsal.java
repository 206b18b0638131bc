package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Platform;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Takes a private lock through the slow paths before any user holds one. Loading a class allocates,
 * and a combiner that met a full heap there would strand the line. It uses no lambda, since the
 * first in a JVM takes milliseconds to link.
 */
final class Rehearsal implements Runnable, Supplier<String>, Executor {
  private final Combiner lock =
      new Combiner(null, 2, new Helpers(this, this), new Tuning(0, 1, 1, 2, 0, 0));

  private Rehearsal() {}

  @SuppressWarnings("NullAway") // To unpark null does nothing but resolve the call.
  static void rehearse() {
    Rehearsal rehearsal = new Rehearsal();
    rehearsal.lock.call(rehearsal, false);
    Awaited waiter = new Awaited(rehearsal, true, 0);
    waiter.await(rehearsal, 0, true);
    waiter.claim();
    waiter.finish();
    Platform.unpark(null);
  }

  /** Leaves one section more than the limit, so that helpers are asked. */
  @Override
  public void run() {
    lock.submit(this, new CompletableFuture<>());
    lock.submit(this, new CompletableFuture<>());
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
