package io.starvefree.spin;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Whom a release wakes. The naps here never end by themselves. */
class NappersTest {
  @AutoClose private final Cast cast = new Cast();
  private final Nappers nappers = new Nappers();

  @Test
  void eachReleaseWakesTheLowestPlaceEvenAcrossWrapAround() {
    Pending<?> second = nap(Long.MIN_VALUE + 5);
    Pending<?> first = nap(Long.MAX_VALUE);
    nappers.wake(false);
    first.get();
    assertFalse(nappers.tryAdd(Long.MIN_VALUE + 5), "the second has lost its seat");
    nappers.wake(false);
    second.get();
  }

  @Test
  void aPhaseWakesEveryone() {
    Pending<?> one = nap(1L << 32);
    Pending<?> other = nap(2L << 32);
    nappers.wake(true);
    one.get();
    other.get();
    assertTrue(nappers.tryAdd(1L << 32));
  }

  private Pending<?> nap(long place) {
    Pending<?> nap =
        cast.actor("napper")
            .start(
                () -> {
                  // Uses up any wake-up that is left over from starting the step.
                  LockSupport.parkNanos(1);
                  assertTrue(nappers.tryAdd(place));
                  LockSupport.park(this);
                });
    Await.until("the nap", () -> LockSupport.getBlocker(nap.thread()) == this);
    return nap;
  }
}
