package io.starvefree.tests.spin;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.tests.spin.SpinKind.Side;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which spin primitives keep arrival order, even for a waiter that is not running. */
class SpinOrderTest {
  @AutoClose final Cast cast = new Cast();
  private final Freezer freezer = new Freezer();

  @ParameterizedTest
  @EnumSource(names = {"TICKET_LOCK", "MCS_LOCK", "TICKET_SEMAPHORE", "WRITER_BEHIND_WRITER"})
  void nobodyPassesATimedWaiterThatIsNotRunning(SpinKind kind) throws Exception {
    Side side = kind.create(freezer).waiter();
    side.take().run();
    Pending<Boolean> first =
        freezer.startFrozen(cast.actor("first"), () -> assertTrue(side.timed().take(1, HOURS)));
    side.give().run();

    assertFalse(side.tryTake().getAsBoolean());
    assertFalse(side.timed().take(2, MILLISECONDS));
    freezer.thaw(first).get();
  }

  @ParameterizedTest
  @EnumSource(names = {"TICKET_LOCK", "MCS_LOCK", "TICKET_SEMAPHORE", "WRITER_BEHIND_WRITER"})
  void waitersKeepTheirOrderAmongAbandonedPlaces(SpinKind kind) throws Exception {
    Side side = kind.create(freezer).waiter();
    List<Integer> served = new ArrayList<>();
    List<Pending<Boolean>> line = new ArrayList<>();
    side.take().run();
    for (int place = 0; place < 6; place++) {
      int own = place;
      line.add(
          freezer.startFrozen(
              cast.actor("waiter " + place),
              () -> {
                assertTrue(side.timed().take(1, HOURS));
                served.add(own);
                side.give().run();
              }));
      assertFalse(side.timed().take(1, NANOSECONDS));
    }
    for (Pending<Boolean> leaver : List.of(line.remove(3), line.remove(2))) {
      leaver.thread().interrupt();
      freezer.thaw(leaver).threw(InterruptedException.class);
    }
    side.give().run();
    for (int place = line.size() - 1; place >= 0; place--) {
      freezer.thaw(line.get(place));
    }
    line.forEach(Pending::get);

    assertEquals(List.of(0, 1, 4, 5), served);
    assertTrue(side.tryTake().getAsBoolean());
  }

  @ParameterizedTest
  @EnumSource(names = {"FLAG_LOCK", "BACKOFF_LOCK", "FLAG_SEMAPHORE"})
  void anUnorderedPrimitiveOvertakesWithoutLimit(SpinKind kind) {
    Side side = kind.create(freezer).waiter();
    side.take().run();
    Pending<Boolean> first = freezer.startFrozen(cast.actor("first"), side.take()::run);
    for (int overtakes = 0; overtakes < 1_000; overtakes++) {
      side.give().run();
      assertTrue(side.tryTake().getAsBoolean());
    }
    side.give().run();
    freezer.thaw(first).get();
  }

  @Test
  void theFlagSemaphoreServesALaterWaiterFirst() {
    FlagSemaphore semaphore = new FlagSemaphore(0, freezer);
    Pending<Boolean> holdsFlag = freezer.startFrozen(cast.actor("A"), semaphore::acquire);
    Pending<Boolean> earlier = freezer.startFrozen(cast.actor("B"), semaphore::acquire);
    Pending<Boolean> later = freezer.startFrozen(cast.actor("C"), semaphore::acquire);
    semaphore.release();
    semaphore.release();
    freezer.thaw(holdsFlag).get();
    freezer.thaw(later).get();

    assertEquals(0, semaphore.availablePermits());
    assertEquals(1, semaphore.getQueueLength());
    semaphore.release();
    freezer.thaw(earlier).get();
  }

  @Test
  void aTimedWaitFindsAPermitThatASlowHolderOfTheFlagLeftFree() throws Exception {
    FlagSemaphore semaphore = new FlagSemaphore(0, freezer);
    Pending<Boolean> holdsFlag = freezer.startFrozen(cast.actor("A"), semaphore::acquire);
    semaphore.release();
    semaphore.release();
    assertTrue(semaphore.tryAcquire(1, MILLISECONDS));
    freezer.thaw(holdsFlag).get();
  }

  @Test
  void aWaiterThatGivesUpClearsTheSemaphoresFlag() throws Exception {
    FlagSemaphore semaphore = new FlagSemaphore(0);
    assertFalse(semaphore.tryAcquire(1, NANOSECONDS));
    semaphore.release();
    cast.actor("next").run(semaphore::acquire);
    assertEquals(0, semaphore.availablePermits());
  }

  @Test
  void anyThreadMayClearTheFlag() {
    FlagLock lock = new FlagLock();
    cast.actor("setter").run(lock::lock);
    cast.actor("clearer").run(lock::unlock);
    assertTrue(lock.tryLock());
  }
}
