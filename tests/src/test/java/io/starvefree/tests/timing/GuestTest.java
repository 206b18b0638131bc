package io.starvefree.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * When the gate shuts early. Each waiter wants two permits of a semaphore that has one, so a try
 * for that one succeeds just if overtaking is allowed. The clock all but stands still.
 */
class GuestTest {
  @AutoClose private final Cast cast = new Cast();

  private final Sandbox sandbox = Sandbox.hooked();
  private final AtomicLong clock = new AtomicLong(System.nanoTime());
  private Object semaphore;

  @Test
  void aThreadThatComesNowAndThenIsNotOvertaken() throws Exception {
    make("standard");
    queue(actor());
    assertFalse(canOvertake());
  }

  @Test
  void aThreadThatComesStraightBackIsOvertakenUntilItHasBeenAway() throws Exception {
    make("standard");
    Actor waiter = actor();
    giveUp(queue(waiter));
    Pending<?> again = queue(waiter);
    assertTrue(canOvertake());
    giveUp(again);
    clock.addAndGet(Duration.ofNanos(100_000).toNanos());
    queue(waiter);
    assertFalse(canOvertake());
  }

  @Test
  void aGuestHurriesThoseAheadOfItAndNobodyBehind() throws Exception {
    make("standard");
    Pending<?> ahead = queueRegular();
    assertTrue(canOvertake());
    Pending<?> guest = queue(actor());
    assertFalse(canOvertake());
    Actor behind = actor();
    giveUp(queue(behind));
    queue(behind);
    giveUp(ahead);
    assertFalse(canOvertake());
    giveUp(guest);
    assertTrue(canOvertake());
  }

  @Test
  void aLongLineIsNotWokenForAGuest() throws Exception {
    make("standard");
    for (int waiter = 0; waiter < 9; waiter++) {
      queueRegular();
    }
    queue(actor());
    assertTrue(canOvertake());
  }

  @Test
  void whereEveryThreadIsAGuestNoneIsUntilOneComesStraightBack() throws Exception {
    make("standard");
    for (int guest = 0; guest < 8; guest++) {
      Pending<?> wait = queue(actor());
      assertFalse(canOvertake());
      giveUp(wait);
    }
    Pending<?> unprotected = queue(actor());
    assertTrue(canOvertake());
    Actor regular = actor();
    assertTrue(canOvertake(regular));
    assertFalse(canOvertake(regular), "a regular shuts the waiting guest out");
    giveUp(unprotected);
    queue(actor());
    assertFalse(canOvertake());
  }

  /** Otherwise threads with long holds would keep the gate shut, and every untimed try out. */
  @Test
  void aThreadThatHasJustReleasedToAWaiterIsNoGuest() throws Exception {
    make("standard");
    queueRegular();
    Actor holder = actor();
    assertTrue(holder.ask(() -> (boolean) call("tryAcquire", 1)));
    clock.addAndGet(Duration.ofNanos(300_000).toNanos());
    holder.run(() -> call("release", 1));
    queue(holder);
    assertTrue(canOvertake());
  }

  @Test
  void aPolicyThatAsksForThroughputHasNoGuests() throws Exception {
    make("throughput");
    queue(actor());
    assertTrue(canOvertake());
  }

  @ParameterizedTest(name = "during a drain: {0}")
  @ValueSource(booleans = {false, true})
  void aClockThatStepsBackNeitherHoldsTheGateShutNorOpen(boolean draining) throws Exception {
    make("throughput");
    Pending<?> old = queue(actor());
    if (draining) {
      clock.addAndGet(Duration.ofMillis(3).toNanos());
    }
    assertEquals(!draining, canOvertake());
    clock.addAndGet(-Duration.ofHours(1).toNanos());
    queue(actor());
    giveUp(old);
    // One more drain may follow, of those who waited while the clock was wrong.
    canOvertake();
    Pending<?> last = queue(actor());
    actor().run(() -> call("release", 2));

    assertTrue(canOvertake(), "the gate stays shut");
    clock.addAndGet(Duration.ofMillis(3).toNanos());
    assertFalse(canOvertake(), "the patience never runs out");
    giveUp(last);
  }

  private void make(String policy) throws ReflectiveOperationException {
    Class<?> fairness = sandbox.loadClass(Fairness.class.getName());
    semaphore =
        sandbox
            .loadClass(StarveFreeSemaphore.class.getName())
            .getConstructor(int.class, fairness)
            .newInstance(1, fairness.getMethod(policy).invoke(null));
  }

  private Actor actor() {
    Actor actor = cast.actor("actor");
    actor.run(() -> Hooks.NANO_CLOCK.set(() -> clock.addAndGet(10)));
    return actor;
  }

  private Pending<?> queue(Actor waiter) {
    return waiter.start(() -> call("acquire", 2)).parked();
  }

  /** Its first wait is for another semaphore, so that this one meets no guest. */
  private Pending<?> queueRegular() throws ReflectiveOperationException {
    Actor waiter = actor();
    Object own = semaphore;
    make("standard");
    giveUp(queue(waiter));
    semaphore = own;
    return queue(waiter);
  }

  private static void giveUp(Pending<?> wait) {
    wait.thread().interrupt();
    assertTrue(wait.thrown().getCause() instanceof InterruptedException);
  }

  private boolean canOvertake() {
    return canOvertake(actor());
  }

  private boolean canOvertake(Actor newcomer) {
    return newcomer.ask(
        () -> {
          boolean overtook = (boolean) call("tryAcquire", 1);
          call("release", overtook ? 1 : 0);
          return overtook;
        });
  }

  private Object call(String method, int permits) throws ReflectiveOperationException {
    return semaphore.getClass().getMethod(method, int.class).invoke(semaphore, permits);
  }
}
