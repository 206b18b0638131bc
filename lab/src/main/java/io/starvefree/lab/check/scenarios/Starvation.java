package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;

/**
 * One thread waits while others keep the lock busy.
 *
 * <p>Overtakes are counted from when the victim is seen to wait. The others stop once it has
 * starved, by the caller's measure, so that every case ends.
 */
public final class Starvation {
  private static final long WRITE_TURN_MILLIS = 10;

  private Starvation() {}

  /**
   * What counts as starving: being overtaken more often than this, and for longer than this. A slow
   * machine adds only to the time, and so starves nobody.
   */
  public record Limit(int overtakes, Duration time) {
    private void check(Stage stage, int suffered, long startNanos) {
      stage.noteOvertakes(suffered);
      Duration waited = Duration.ofNanos(System.nanoTime() - startNanos);
      Stage.expect(
          suffered <= overtakes || waited.compareTo(time) < 0,
          "the waiter was still waiting after "
              + suffered
              + " overtakes and "
              + waited.toMillis()
              + " ms");
    }
  }

  /** Lists every case. */
  public static List<Scenario> scenarios(Limit limit) {
    return List.of(
        overlappingReaders(limit),
        overlappingTryLockReaders(limit),
        queueingWriters(limit),
        relockingWriter(limit));
  }

  /** Readers overlap so that their count never reaches 0, and a writer queues. */
  public static Scenario overlappingReaders(Limit limit) {
    return new Scenario(
        "a writer gets past overlapping readers", stage -> relayReads(stage, limit, false));
  }

  /** The same, with readers that call {@code tryLock()}. */
  public static Scenario overlappingTryLockReaders(Limit limit) {
    return new Scenario(
        "a writer gets past overlapping tryLock() readers",
        stage -> relayReads(stage, limit, true));
  }

  /** One writer is always waiting behind another, and a third thread queues to read. */
  public static Scenario queueingWriters(Limit limit) {
    return new Scenario(
        "a waiter gets past writers that keep queueing",
        stage -> relay(stage, limit, stage.subject().write(), stage.subject().read(), false));
  }

  /** A writer holds for 10 ms and relocks with no gap, and another thread queues to read. */
  public static Scenario relockingWriter(Limit limit) {
    return new Scenario("a waiter gets past a writer that relocks", stage -> relock(stage, limit));
  }

  private static void relayReads(Stage stage, Limit limit, boolean trying) {
    if (stage.readersShare(stage.cast().actor("a reader"), stage.cast().actor("a second reader"))) {
      relay(stage, limit, stage.subject().read(), stage.subject().write(), trying);
    }
  }

  /** Two rivals take turns, each leaving only once the other has entered or been held back. */
  private static void relay(Stage stage, Limit limit, Lock busy, Lock wanted, boolean trying) {
    List<Actor> rivals = List.of(stage.cast().actor("rival 1"), stage.cast().actor("rival 2"));
    rivals.get(0).run(busy::lock);
    AtomicBoolean entered = new AtomicBoolean();
    Pending<?> victim = queueVictim(stage, wanted, entered);
    long start = System.nanoTime();
    for (int overtakes = 0; ; overtakes++) {
      Actor leaving = rivals.get(overtakes % 2);
      Actor coming = rivals.get((overtakes + 1) % 2);
      Pending<Boolean> entry = trying ? coming.startCall(busy::tryLock) : coming.start(busy::lock);
      stage.waits(entry);
      leaving.run(busy::unlock);
      if (!entry.get()) {
        break;
      }
      if (entered.get()) {
        coming.run(busy::unlock);
        break;
      }
      limit.check(stage, overtakes + 1, start);
    }
    victim.get();
    stage.expectFree();
  }

  private static void relock(Stage stage, Limit limit) {
    Lock write = stage.subject().write();
    Actor writer = stage.cast().actor("the writer");
    writer.run(write::lock);
    AtomicBoolean entered = new AtomicBoolean();
    Pending<?> victim = queueVictim(stage, stage.subject().read(), entered);
    long start = System.nanoTime();
    for (int overtakes = 0; !entered.get(); overtakes++) {
      limit.check(stage, overtakes, start);
      writer.run(
          () -> {
            Thread.sleep(WRITE_TURN_MILLIS);
            write.unlock();
            write.lock();
          });
    }
    writer.run(write::unlock);
    victim.get();
    stage.expectFree();
  }

  @SuppressWarnings("LockNotBeforeTry")
  static Pending<?> queueVictim(Stage stage, Lock side, AtomicBoolean entered) {
    return stage.queue(
        stage.cast().actor("the waiter"),
        () -> {
          side.lock();
          entered.set(true);
          side.unlock();
        });
  }
}
