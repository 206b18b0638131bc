package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread that waits in a loop does not have the bound renewed for ever. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "JavaUtilDate"}) // Steps under test.
class LoopsTest {
  private static final int VAIN_SIGNALS = 3;
  private static final int VAIN_SIGNALS_BETWEEN_HOLDS = 3 * 64;

  /** Neither limit is ever reached, so only the rules for loops can stop a newcomer. */
  private static final Fairness PATIENT = Fairness.bounded(60_000, Duration.ofHours(1));

  @AutoClose private final Cast cast = new Cast();
  private final Actor looper = cast.actor("looper");
  private final Actor newcomer = cast.actor("newcomer");

  /** The pool's one item. Guarded by the lock under test. */
  private boolean free;

  private final AtomicInteger awaits = new AtomicInteger();

  private interface Wait {
    void on(Condition condition) throws InterruptedException;
  }

  static Stream<Fairness> policies() {
    return Stream.of(Fairness.standard(), Fairness.throughput(), PATIENT);
  }

  static Stream<Named<Lock>> locks() {
    return policies()
        .flatMap(
            policy ->
                Stream.of(
                    Named.of("mutex, " + policy, new StarveFreeLock(policy)),
                    Named.of(
                        "write lock, " + policy, new StarveFreeReadWriteLock(policy).writeLock())));
  }

  static Stream<Arguments> locksAndWaits() {
    List<Named<Wait>> waits =
        List.of(
            Named.of("await", Condition::await),
            Named.of("awaitUninterruptibly", Condition::awaitUninterruptibly),
            Named.of("awaitNanos", condition -> condition.awaitNanos(Long.MAX_VALUE)),
            Named.of("timed await", condition -> condition.await(1, HOURS)),
            Named.of("awaitUntil", condition -> condition.awaitUntil(new Date(Long.MAX_VALUE))));
    return waits.stream()
        .flatMap(
            wait ->
                Stream.of(false, true)
                    .flatMap(all -> locks().map(lock -> Arguments.of(lock, wait, all))));
  }

  @ParameterizedTest(name = "{0}, {1}, signalAll: {2}")
  @MethodSource("locksAndWaits")
  void aLoopOnAwaitIsSignalledInVainOnlyAFewTimes(Lock lock, Wait wait, boolean all) {
    Condition returned = lock.newCondition();
    Pending<?> borrow = looper.start(() -> borrowInALoop(lock, wait, returned));
    rob(lock, returned, all, VAIN_SIGNALS);
    borrow.get();
  }

  @ParameterizedTest(name = "{0} in line")
  @CsvSource({"1, 19", "7, 100"})
  void aLongerLineAllowsMoreSignalsInVainButNotWithoutEnd(int others, int mostInVain) {
    StarveFreeLock lock = new StarveFreeLock(PATIENT);
    Condition returned = lock.newCondition();
    Pending<?> borrow = looper.start(() -> borrowInALoop(lock, Condition::await, returned));
    List<Actor> crowd = Stream.generate(() -> cast.actor("other")).limit(others).toList();
    for (int vain = 0; vain < mostInVain + 30; vain++) {
      int before = vain;
      Await.until("the looper to await", () -> awaits.get() > before);
      lock.lock();
      List<Pending<Boolean>> visits =
          crowd.stream().map(other -> other.start(() -> Stage.pass(lock)).parked()).toList();
      Await.until("the others to queue", () -> lock.getQueueLength() == others);
      returned.signal();
      lock.unlock();
      if (lock.tryLock()) {
        boolean overtook = awaits.get() == vain + 1;
        lock.unlock();
        assertFalse(overtook && vain >= mostInVain, "overtaken after " + vain + " signals in vain");
      }
      visits.forEach(Pending::get);
    }
    lock.lock();
    free = true;
    returned.signal();
    lock.unlock();
    borrow.get();
  }

  private void borrowInALoop(Lock lock, Wait wait, Condition returned) throws InterruptedException {
    lock.lock();
    while (!free) {
      awaits.incrementAndGet();
      wait.on(returned);
    }
    free = false;
    lock.unlock();
  }

  @ParameterizedTest
  @MethodSource("locks")
  void anAwaitThatTimedOutIsNotOvertakenTheNextTime(Lock lock) {
    Condition returned = lock.newCondition();
    assertFalse(looper.ask(() -> borrow(lock, condition -> condition.awaitNanos(1), returned)));
    expectNoRobbery(lock, returned);
  }

  @Test
  void aSlowPoolSignalsInVainOnlyOnce() {
    StarveFreeLock lock = new StarveFreeLock();
    Condition returned = lock.newCondition();
    for (int loan = 0; loan < 24; loan++) {
      awaits.set(0);
      Pending<?> borrow = looper.start(() -> borrowInALoop(lock, Condition::await, returned));
      Await.until("the looper to await", () -> awaits.get() > 0);
      long lentAt = System.nanoTime();
      Await.until("the loan to be long", () -> System.nanoTime() - lentAt > 200_000);
      // The lock takes some loans to notice that they are long.
      rob(lock, returned, false, loan < 16 ? VAIN_SIGNALS : 1);
      borrow.get();
    }
  }

  private void expectNoRobbery(Lock lock, Condition returned) {
    awaits.set(0);
    Pending<Boolean> retry = looper.startCall(() -> borrow(lock, Condition::await, returned));
    rob(lock, returned, false, 0);
    assertTrue(retry.get());
  }

  @ParameterizedTest
  @MethodSource("locks")
  void aLoopThatUnlocksAfterEachSignalIsServedInTheEnd(Lock lock) {
    Condition returned = lock.newCondition();
    Pending<?> borrow =
        looper.start(
            () -> {
              while (!borrow(lock, Condition::await, returned)) {}
            });
    rob(lock, returned, false, VAIN_SIGNALS_BETWEEN_HOLDS);
    borrow.get();
  }

  private boolean borrow(Lock lock, Wait wait, Condition returned) throws InterruptedException {
    lock.lock();
    if (!free) {
      awaits.incrementAndGet();
      wait.on(returned);
    }
    boolean borrowed = free;
    free = false;
    lock.unlock();
    return borrowed;
  }

  /** Returns the item and comes straight back for it, until the looper gets there first. */
  private void rob(Lock lock, Condition returned, boolean all, int mostTimes) {
    for (int robberies = 0; ; robberies++) {
      assertTrue(robberies <= mostTimes, "signalled in vain " + robberies + " times");
      int signals = robberies;
      Await.until("the looper to await", () -> awaits.get() > signals);
      lock.lock();

      free = true;
      if (all) {
        returned.signalAll();
      } else {
        returned.signal();
      }
      lock.unlock();
      lock.lock();
      boolean robbed = free;
      free = false;
      lock.unlock();

      if (!robbed) {
        return;
      }
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void noReaderOvertakesAWriterThatRetries(Fairness policy) {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock(policy);
    lock.readLock().lock();
    assertFalse(looper.ask(() -> lock.writeLock().tryLock(1, MILLISECONDS)));
    Pending<Boolean> retry = looper.startCall(() -> lock.writeLock().tryLock(1, HOURS)).parked();
    assertFalse(newcomer.ask(lock.readLock()::tryLock));
    assertFalse(newcomer.ask(lock.upgradableReadLock()::tryLock));
    lock.readLock().unlock();
    assertTrue(retry.get());
  }

  @ParameterizedTest
  @MethodSource("policies")
  void noSmallRequestOvertakesALargeOneThatRetries(Fairness policy) {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(1, policy);
    timeOut(pool);
    Pending<Boolean> retry = askForTwo(pool);
    assertFalse(canOvertake(pool));
    assertEquals(0, pool.drainPermits());
    pool.release();
    assertTrue(retry.get());
  }

  @Test
  void aTimeoutIsRememberedForItsOwnThreadAndLockUntilItIsMadeUpFor() {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(1, PATIENT);
    StarveFreeSemaphore other = new StarveFreeSemaphore(1, PATIENT);
    timeOut(pool);
    assertFalse(newcomer.ask(() -> other.tryAcquire(2, 1, MILLISECONDS)));
    assertTrue(isOvertaken(other), "a timeout on one lock counted on another");
    assertFalse(isOvertaken(pool), "a wait for another lock made up for it");
    assertTrue(isOvertaken(pool), "it was never made up for");
  }

  @Test
  void aSmallerRequestDoesNotMakeUpForALargerOne() {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(1, PATIENT);
    assertFalse(looper.ask(() -> pool.tryAcquire(3, 1, MILLISECONDS)));
    assertFalse(isOvertaken(pool), "the fallback follows a timeout");

    looper.startCall(() -> pool.tryAcquire(3, 1, HOURS)).parked();
    assertFalse(canOvertake(pool));
  }

  @Test
  void anAwaitThatIsSignalledInTimeButReturnsLateCountsAsTimedOut() {
    StarveFreeLock lock = new StarveFreeLock(PATIENT);
    Condition returned = lock.newCondition();
    long timeout = MILLISECONDS.toNanos(100);
    Pending<Boolean> late =
        looper.startCall(() -> borrow(lock, condition -> condition.awaitNanos(timeout), returned));
    Await.until("the looper to await", () -> awaits.get() > 0);
    lock.lock();
    long afterItBegan = System.nanoTime();
    returned.signal();
    Await.until("its time to be up", () -> System.nanoTime() - afterItBegan > timeout);
    lock.unlock();
    assertFalse(late.get());
    expectNoRobbery(lock, returned);
  }

  @Test
  void overtakingResumesWhenTheRetryGivesUp() {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(1, PATIENT);
    timeOut(pool);
    Pending<Boolean> retry = askForTwo(pool);
    looper.interrupt();
    retry.threw(InterruptedException.class);
    cast.actor("other").start(() -> pool.acquire(2)).parked();
    assertTrue(canOvertake(pool));
  }

  private void timeOut(StarveFreeSemaphore pool) {
    assertFalse(looper.ask(() -> pool.tryAcquire(2, 1, MILLISECONDS)));
  }

  private Pending<Boolean> askForTwo(StarveFreeSemaphore pool) {
    return looper.startCall(() -> pool.tryAcquire(2, 1, HOURS)).parked();
  }

  /** Serves one timed wait of the looper, and leaves one permit as before. */
  private boolean isOvertaken(StarveFreeSemaphore pool) {
    Pending<Boolean> wait = askForTwo(pool);
    boolean overtaken = canOvertake(pool);
    pool.release();
    assertTrue(wait.get());
    pool.release();
    return overtaken;
  }

  private static boolean canOvertake(StarveFreeSemaphore pool) {
    boolean overtook = pool.tryAcquire();
    pool.release(overtook ? 1 : 0);
    return overtook;
  }
}
