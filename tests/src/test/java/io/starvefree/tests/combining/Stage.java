package io.starvefree.tests.combining;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;

/** Keeps a thread inside a section while a test lines others up behind it. */
final class Stage implements AutoCloseable {
  private final Cast cast = new Cast();
  private final Semaphore exit = new Semaphore(0);
  private Pending<Boolean> holder;

  /** Returns once a new thread is inside, and gives that thread. */
  Thread hold(CombiningLock lock) {
    holder = cast.actor("holder").start(() -> lock.run(this::block));
    awaitBlocked();
    return holder.thread();
  }

  /** Blocks until {@link #release} or {@link #unblock}. */
  void block() {
    exit.acquireUninterruptibly();
  }

  void awaitBlocked() {
    Await.until("a section to block", exit::hasQueuedThreads);
  }

  void unblock() {
    exit.release();
  }

  /** Lets the holder go on, and waits for its call to return. */
  void release() {
    unblock();
    holder.get();
  }

  <T> Pending<T> start(Callable<T> call) {
    return cast.actor("caller").startCall(call);
  }

  <T> Pending<T> parked(Callable<T> call) {
    return start(call).parked();
  }

  @Override
  public void close() {
    unblock();
    cast.close();
  }
}
