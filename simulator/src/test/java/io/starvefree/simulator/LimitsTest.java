package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static io.starvefree.simulator.Searches.assertRefuses;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Clock;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What cannot be modelled, or is too large, is never a pass. */
@SuppressWarnings({"ReturnValueIgnored", "UnnecessaryAsync"})
class LimitsTest {
  static final class Odd {
    int field;

    static native void call();
  }

  static final class Exits {
    static {
      System.exit(3);
    }
  }

  static final class Throws {
    static int value = Integer.parseInt("none");
  }

  @Test
  void whatGoesBehindTheModelsBackIsRefusedByName() {
    assertRefuses(
        "java.nio.ByteBuffer.allocate, at LimitsTest.java:",
        () -> ByteBuffer.allocate(8).putInt(1));
    assertRefuses(
        "java.lang.reflect.Field.setInt",
        () -> Odd.class.getDeclaredField("field").setInt(new Odd(), 1));
    assertRefuses("the native method " + Odd.class.getName() + ".call", Odd::call);
    assertRefuses("java.time.Clock.systemUTC", Clock::systemUTC);
    assertRefuses("ForkJoinPool", () -> CompletableFuture.runAsync(() -> {}).join());
    assertRefuses("ForkJoinPool", () -> Stream.of(1, 2, 3, 4).parallel().forEach(each -> {}));
    assertRefuses("java.util.Locale.setDefault", () -> Locale.setDefault(Locale.ROOT));
    assertRefuses("System.in", () -> assertNotNull(System.in));
    assertRefuses(
        "a VarHandle that is for neither",
        () ->
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN)
                .set(new byte[4], 0, 1));
  }

  @SuppressWarnings("JavaUtilDate")
  static final class Lasting {
    static final Date DUE = new Date(0);
    static int setting;
  }

  static final class Holder {
    static final int VALUE = Lasting.setting;
  }

  @Test
  @SuppressWarnings("JavaUtilDate")
  void soIsWhatWouldDifferFromRunToRun() {
    assertRefuses("java.util.Calendar.getInstance", Calendar::getInstance);
    assertRefuses("outlasts the run", () -> Lasting.DUE.setTime(System.nanoTime()));
    assertRefuses(
        "reads 'setting'",
        () -> {
          Lasting.setting = 5;
          assertEquals(5, Holder.VALUE);
        });
  }

  @Test
  void aLongExchangeIsNoEndlessSpin() {
    Report report =
        new Simulator()
            .run(
                () -> {
                  AtomicInteger turn = new AtomicInteger();
                  race(() -> play(turn, 0), () -> play(turn, 1));
                });
    assertEnds(Report.Verdict.OVER_LIMIT, "steps", report);
  }

  private static Report pauseOften(boolean writes) {
    return new Simulator()
        .run(
            () -> {
              Odd odd = new Odd();
              for (int i = 0; i < 2_000_000; i++) {
                if (writes) {
                  odd.field = i;
                }
                Thread.onSpinWait();
              }
            });
  }

  @Test
  void norIsACountedLoopThatPauses() {
    assertEnds(Report.Verdict.OVER_LIMIT, "steps", pauseOften(true));
    assertEnds(Report.Verdict.OVER_LIMIT, "steps", pauseOften(false));
  }

  @Test
  void butALoopThatCountsOnlyItsPausesIs() {
    Report report =
        new Simulator()
            .runs(1)
            .run(
                () -> {
                  AtomicInteger never = new AtomicInteger();
                  int spins = 0;
                  do {
                    Thread.sleep(spins++ % 2);
                  } while (never.get() == 0);
                });
    assertEnds(Report.Verdict.FAIL, "spins for ever", report);
  }

  private static void play(AtomicInteger turn, int first) {
    for (int own = first; own < 200_000; own += 2) {
      while (turn.get() != own) {
        Thread.onSpinWait();
      }
      turn.set(own + 1);
    }
  }

  @Test
  void catchingTheRefusalDoesNotHideIt() {
    assertRefuses(
        "the native method",
        () -> {
          try {
            Odd.call();
          } catch (Throwable ignored) {
            // As a lock with a fallback might.
          }
        });
  }

  @Test
  void notEvenAStaticInitialiserMayEndTheJvm() {
    assertRefuses("java.lang.System.exit", () -> System.exit(3));
    assertRefuses("java.lang.System.exit", Exits::new);
    assertRefuses("NumberFormatException", () -> Throws.value++);
  }

  @Test
  void tooManyStepsOrThreadsGiveNoVerdict() {
    Report steps =
        new Simulator()
            .run(
                () -> {
                  AtomicInteger count = new AtomicInteger();
                  while (count.incrementAndGet() < 200_000) {}
                });
    assertEnds(Report.Verdict.OVER_LIMIT, "100,000 steps", steps);
    Report threads =
        new Simulator()
            .run(
                () -> {
                  for (int i = 0; i < 16; i++) {
                    start(() -> {});
                  }
                });
    assertEnds(Report.Verdict.OVER_LIMIT, "16 threads", threads);
    assertTrue(threads.headline().startsWith("LIMIT"), threads.headline());
  }

  @Test
  void aLambdaMustMakeItsOwnLocks() {
    ReentrantLock real = new ReentrantLock();
    IllegalArgumentException refusal =
        assertThrows(IllegalArgumentException.class, () -> new Simulator().run(() -> real.lock()));
    assertTrue(
        refusal.getMessage().contains("captures a java.util.concurrent.locks.ReentrantLock"),
        refusal.getMessage());
    assertThrows(
        IllegalArgumentException.class, () -> new Simulator().run(() -> assertNotNull(this)));
    assertThrows(IllegalArgumentException.class, () -> new Simulator().runs(0));
  }
}
