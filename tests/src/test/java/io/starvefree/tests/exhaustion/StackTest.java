package io.starvefree.tests.exhaustion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.lab.simulate.SemaphoreAsLock;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Subjects;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * An unlock that overflows the stack leaves the lock held or released, and not in between. The
 * child JVM only interprets, so that each depth has the same room in every run.
 */
class StackTest {
  @TestFactory
  Stream<DynamicTest> anUnlockAtTheEndOfTheStack() throws Exception {
    return Batch.run(Dive.class, "-Xint", "-XX:MaxJavaStackTraceDepth=8");
  }

  static final class Dive {
    private static final int DEPTHS = 200;

    /** After so many depths in a row with room to unlock, the rest have room too. */
    private static final int ROOMY_DEPTHS = 5;

    /** If the JDK's waiters need longer than this to wake, the test is only more lenient. */
    private static final Duration SETTLING = Duration.ofMillis(200);

    public static void main(String[] args) throws InterruptedException {
      AtomicInteger jdkWrite = new AtomicInteger();
      AtomicInteger jdkRead = new AtomicInteger();
      Supplier<Subject> jdk = () -> Subjects.of(new ReentrantReadWriteLock(true));
      onASmallStack(
          "the JDK's fair lock, to compare with",
          () -> {
            withAWaiter(jdk, Subject::write, jdkWrite);
            withAWaiter(jdk, Subject::read, jdkRead);
            Await.within(SETTLING, () -> jdkWrite.get() + jdkRead.get() == 0);
          });
      for (Primitive primitive : Primitives.all()) {
        // A protocol can only be as careful as its semaphores, so one kind of them is enough.
        if (primitive.kind() != Kind.PROTOCOL || primitive.name().endsWith("on TicketSemaphore")) {
          check(primitive + ", write", primitive, Subject::write, jdkWrite.get());
          if (primitive.kind().hasReadSide()) {
            check(primitive + ", read", primitive, Subject::read, jdkRead.get());
          }
        }
      }
    }

    private static void check(
        String name, Primitive primitive, Function<Subject, Lock> side, int jdkStranded)
        throws InterruptedException {
      onASmallStack(name, () -> alone(primitive, side));
      onASmallStack(
          name + ", with a waiter",
          () -> {
            AtomicInteger stranded = new AtomicInteger();
            withAWaiter(primitive::subject, side, stranded);
            assertTrue(
                Await.within(Await.LIMIT, () -> stranded.get() <= jdkStranded),
                "stranded at " + stranded + " depths, and the JDK's at " + jdkStranded);
          });
    }

    private static void onASmallStack(String name, Step check) throws InterruptedException {
      Thread diver = Batch.daemon(() -> Batch.report(name, check));
      diver.join(Await.LIMIT.plusSeconds(10).toMillis());
      if (diver.isAlive()) {
        Batch.report(name, () -> fail("hangs at " + Arrays.toString(diver.getStackTrace())));
      }
    }

    private static void alone(Primitive primitive, Function<Subject, Lock> side) {
      List<Integer> lost = new ArrayList<>();
      try (Cast cast = new Cast()) {
        Actor other = cast.actor("other");
        atEachHeight(
            height -> {
              Subject subject = primitive.subject();
              Callable<Boolean> isFree =
                  () ->
                      Stage.passed(subject.write(), subject.write().tryLock())
                          && Stage.passed(subject.read(), subject.read().tryLock());
              Lock lock = side.apply(subject);
              lock.lock();
              boolean overflowed = Descent.overflows(height, lock::unlock);
              if (overflowed) {
                unlockIfHeld(lock);
              }
              if (!other.ask(isFree)) {
                lost.add(height);
              }
              return overflowed;
            });
      }
      assertEquals(List.of(), lost, "heights at which the lock was lost");
    }

    private static void withAWaiter(
        Supplier<Subject> subjects, Function<Subject, Lock> side, AtomicInteger stranded) {
      atEachHeight(
          height -> {
            Subject subject = subjects.get();
            Lock lock = side.apply(subject);
            lock.lock();
            stranded.incrementAndGet();
            Thread waiter =
                Batch.daemon(
                    () -> {
                      subject.write().lock();
                      stranded.decrementAndGet();
                    });
            Await.until("the waiter to park", () -> Batch.isParked(waiter));
            boolean overflowed = Descent.overflows(height, lock::unlock);
            if (overflowed) {
              unlockIfHeld(lock);
            }
            return overflowed;
          });
    }

    private static void atEachHeight(IntPredicate overflows) {
      int height = 0;
      for (int roomy = 0; height < DEPTHS && roomy < ROOMY_DEPTHS; height++) {
        roomy = overflows.test(height) ? 0 : roomy + 1;
      }
      assertTrue(height > ROOMY_DEPTHS, "no unlock overflowed the stack");
    }

    private static void unlockIfHeld(Lock lock) {
      if (lock instanceof SemaphoreAsLock permit && permit.semaphore().availablePermits() > 0) {
        return;
      }
      try {
        lock.unlock();
      } catch (IllegalMonitorStateException notHeld) {
        // The lock says that it has been released, which the caller checks.
      }
    }
  }
}
