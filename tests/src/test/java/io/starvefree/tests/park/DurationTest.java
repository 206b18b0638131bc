package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The {@code Duration} forms of the timed methods. */
class DurationTest {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  @AutoClose private final Cast cast = new Cast();

  interface Timed {
    boolean attempt(Duration timeout) throws InterruptedException;
  }

  static List<Arguments> forms() {
    StarveFreeLock mutex = new StarveFreeLock();
    FifoSemaphore semaphore = new FifoSemaphore(2);
    return List.of(
        form("mutex", mutex::tryLock, mutex::lock, mutex::unlock),
        view("read", lock -> lock.readLock()::tryLock),
        view("write", lock -> lock.writeLock()::tryLock),
        view("upgradable", lock -> lock.upgradableReadLock()::tryLock),
        form(
            "two permits",
            timeout -> semaphore.tryAcquire(2, timeout),
            semaphore::acquire,
            semaphore::release));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void waitsAsLongAsItIsToldTo(Timed timed, Step block, Step unblock) throws Exception {
    block.run();
    Actor waiter = cast.actor("waiter");
    for (Duration none : List.of(Duration.ZERO, Duration.ofNanos(-1), FOREVER.negated())) {
      assertFalse(waiter.call(() -> timed.attempt(none)));
    }
    long start = System.nanoTime();
    assertFalse(waiter.call(() -> timed.attempt(Duration.ofMillis(20))));
    assertTrue(System.nanoTime() - start >= 20_000_000);
    assertThrows(NullPointerException.class, () -> timed.attempt(null));

    Pending<Boolean> interrupted = waiter.startCall(() -> timed.attempt(FOREVER)).parked();
    waiter.interrupt();
    interrupted.threw(InterruptedException.class);

    Pending<Boolean> patient = waiter.startCall(() -> timed.attempt(FOREVER)).parked();
    unblock.run();
    assertTrue(patient.get());
  }

  private static Arguments view(String name, Function<StarveFreeReadWriteLock, Timed> timed) {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    Lock write = lock.writeLock();
    return form(name, timed.apply(lock), write::lock, write::unlock);
  }

  private static Arguments form(String name, Timed timed, Step block, Step unblock) {
    return arguments(named(name, timed), block, unblock);
  }
}
