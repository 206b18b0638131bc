package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;

/** Rounds in which the holder releases just as the waiter gives up. */
final class Race {
  private static final int MOST_ROUNDS = 150;
  private static final int LEAST_ROUNDS = 10;
  private static final long ENOUGH_NANOS = 150_000_000;

  private Race() {}

  /**
   * Checks that the lock is neither lost, which hangs a round, nor doubled.
   *
   * @param attempt the waiter's acquisition, which may give up
   * @param beforeRelease what the holder does between the start of that attempt and its release
   */
  static void run(Duel duel, Callable<Boolean> attempt, Runnable beforeRelease) {
    Lock write = duel.stage().subject().write();
    Actor next = duel.stage().cast().actor("the writer next in line");
    long start = System.nanoTime();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (round >= LEAST_ROUNDS && System.nanoTime() - start > ENOUGH_NANOS) {
        break;
      }
      Pending<Boolean> racer =
          duel.waiter().startCall(() -> Stage.passed(duel.wanted(), attempt.call()));
      Pending<Boolean> follower = next.start(() -> Stage.pass(write));
      duel.holder()
          .run(
              () -> {
                beforeRelease.run();
                duel.held().unlock();
              });
      racer.get();
      follower.get();
      duel.hold();
    }
    // A grant that was both kept and passed on has left room for two.
    Pending<?> last = duel.stage().queue(next, () -> Stage.pass(write));
    duel.release();
    last.get();
  }

  /** Spins for a random time, of up to the given number of microseconds. */
  static void pause(int mostMicros) {
    long nanos = ThreadLocalRandom.current().nextLong(mostMicros * 1_000L);
    for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
      Thread.onSpinWait();
    }
  }
}
