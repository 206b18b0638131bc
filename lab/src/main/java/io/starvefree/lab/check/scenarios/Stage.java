package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;

/** One fresh lock, the threads that act on it, and the moves that scenarios share. */
public final class Stage implements AutoCloseable {
  private final Subject subject;
  private final Cast cast = new Cast();
  private long mostOvertakes;
  private String skipped = "";

  /** Sets the stage for a lock that nobody holds. */
  public Stage(Subject subject) {
    this.subject = subject;
  }

  /** Gives the lock under test. */
  public Subject subject() {
    return subject;
  }

  /** Gives the threads, which end with the stage. */
  public Cast cast() {
    return cast;
  }

  /** Gives the most overtakes of one waiter that the scenario has counted. */
  public long mostOvertakes() {
    return mostOvertakes;
  }

  /** Says why the scenario does not apply to this lock, or is empty if it does. */
  public String skipped() {
    return skipped;
  }

  void skip(String reason) {
    skipped = reason;
  }

  void noteOvertakes(long suffered) {
    mostOvertakes = Math.max(mostOvertakes, suffered);
  }

  /** Begins an acquisition that must wait, and returns once it does. */
  public <T> Pending<T> queueCall(Actor actor, Callable<T> acquisition) {
    return waiting(actor.startCall(acquisition));
  }

  /** Begins an acquisition that must wait, and returns once it does. */
  public Pending<Boolean> queue(Actor actor, Step acquisition) {
    return waiting(actor.start(acquisition));
  }

  /** Tells whether a step just begun comes to wait, as against ending. */
  public boolean waits(Pending<?> step) {
    Await.within(subject.grace(), () -> step.isParked() || step.isDone());
    return !step.isDone();
  }

  /** Tells whether two readers can be inside together, which {@code ReadWriteLock} leaves open. */
  public boolean readersShare(Actor first, Actor second) {
    if (!subject.hasReadSide()) {
      return false;
    }
    first.run(subject.read()::lock);
    Pending<?> entry = second.start(() -> pass(subject.read()));
    boolean shared = !waits(entry);
    first.run(subject.read()::unlock);
    entry.get();
    return shared;
  }

  /** Checks that nobody is left in line, and that each side can be taken. */
  public void expectFree() {
    int queued = subject.queueLength().getAsInt();
    expect(queued == 0, "the line should be empty, but its length is " + queued);
    Actor newcomer = cast.actor("a newcomer to the free lock");
    newcomer.run(() -> pass(subject.write()));
    newcomer.run(() -> pass(subject.read()));
  }

  /** Takes a lock and gives it straight back. */
  @SuppressWarnings("LockNotBeforeTry")
  public static void pass(Lock lock) {
    lock.lock();
    lock.unlock();
  }

  /** Gives a lock straight back if an attempt took it, and tells whether it did. */
  public static boolean passed(Lock lock, boolean taken) {
    if (taken) {
      lock.unlock();
    }
    return taken;
  }

  static void expect(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  private <T> Pending<T> waiting(Pending<T> step) {
    if (!waits(step)) {
      boolean entered = Boolean.TRUE.equals(step.get());
      String name = step.thread().getName();
      throw new AssertionError(name + (entered ? " entered a held lock" : " gave up at once"));
    }
    return step;
  }

  @Override
  public void close() {
    cast.close();
  }
}
