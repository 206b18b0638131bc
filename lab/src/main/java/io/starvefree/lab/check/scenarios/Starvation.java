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
    private void check(String victim, int suffered, long startNanos) {
      Duration waited = Duration.ofNanos(System.nanoTime() - startNanos);
      Stage.expect(
          suffered <= overtakes || waited.compareTo(time) < 0,
          victim
              + " was still waiting after "
              + suffered
              + " overtakes and "
              + waited.toMillis()
              + " ms");
    }
  }

  /** Lists every case. */
  public static List<Scenario> scenarios(Limit limit) {
    return List.of(
        overlappingReaders(limit), overlappingTryLockReaders(limit), relockingWriter(limit));
  }

  /** Readers overlap so that their count never reaches 0, and a writer queues. */
  public static Scenario overlappingReaders(Limit limit) {
    return new Scenario(
        "a writer gets past overlapping readers", stage -> relay(stage, limit, false));
  }

  /** The same, with readers that call {@code tryLock()}. */
  public static Scenario overlappingTryLockReaders(Limit limit) {
    return new Scenario(
        "a writer gets past overlapping tryLock() readers", stage -> relay(stage, limit, true));
  }

  /** A writer holds for 10 ms and relocks with no gap, and another thread queues to read. */
  public static Scenario relockingWriter(Limit limit) {
    return new Scenario("a waiter gets past a writer that relocks", stage -> relock(stage, limit));
  }

  /** Two readers take turns, each leaving only once the other has entered or been held back. */
  private static void relay(Stage stage, Limit limit, boolean trying) {
    Lock read = stage.subject().read();
    List<Actor> readers = List.of(stage.cast().actor("reader 1"), stage.cast().actor("reader 2"));
    if (!stage.readersShare(readers.get(0), readers.get(1))) {
      return;
    }
    readers.get(0).run(read::lock);
    AtomicBoolean entered = new AtomicBoolean();
    Pending<?> victim = queueVictim(stage, stage.subject().write(), entered);
    long start = System.nanoTime();
    for (int overtakes = 0; ; overtakes++) {
      Actor leaving = readers.get(overtakes % 2);
      Actor coming = readers.get((overtakes + 1) % 2);
      Pending<Boolean> entry = trying ? coming.startCall(read::tryLock) : coming.start(read::lock);
      stage.waits(entry);
      leaving.run(read::unlock);
      if (!entry.get()) {
        break;
      }
      if (entered.get()) {
        coming.run(read::unlock);
        break;
      }
      limit.check("the writer", overtakes + 1, start);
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
      limit.check("the waiter", overtakes, start);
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

  private static Pending<?> queueVictim(Stage stage, Lock side, AtomicBoolean entered) {
    return stage.queue(
        stage.cast().actor("the waiter"),
        () -> {
          side.lock();
          entered.set(true);
          side.unlock();
        });
  }
}
