package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests that are written with jcstress's annotations, and how their failures are told. */
class StressTestsTest {
  private final Simulator simulator = new Simulator().runs(200);

  @JCStressTest
  @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "the data was missing")
  @Outcome(
      id = {"0, .*", "1, 42"},
      expect = ACCEPTABLE)
  @State
  public static class Publishes {
    final AtomicInteger ready = new AtomicInteger();
    int data;

    @Actor
    public void producer() {
      data = 42;
      ready.setOpaque(1);
    }

    @Actor
    public void consumer(II_Result seen) {
      seen.r1 = ready.getOpaque();
      seen.r2 = data;
    }
  }

  @Test
  void aForbiddenOutcomeIsToldWithItsStaleRead() {
    Report report =
        assertEnds(
            Report.Verdict.FAIL, "the forbidden outcome [1, 0]", simulator.test(Publishes.class));
    assertTrue(report.complete());
    assertEquals(
        List.of("0, 0", "0, 42", "1, 0", "1, 42"),
        report.outcomes().stream().map(Report.Outcome::text).toList());
    assertEquals(
        List.of(
            "producer: plain write Publishes.data = 42",
            "producer: opaque write ready = 1",
            "consumer: opaque read ready: sees 1 (from step 2)",
            "consumer: plain read Publishes.data: sees 0 (the first value)  STALE: step 1 wrote 42"),
        report.story().stream().map(step -> step.thread() + ": " + step.told()).toList());
    report
        .story()
        .forEach(
            step -> assertTrue(step.source().matches("StressTestsTest.java:\\d+"), step.source()));
    assertTrue(report.toString().startsWith("FAIL") && report.toString().endsWith(Report.LEFT_OUT));
  }

  @State
  public static class Counter {
    int count;
  }

  @JCStressTest
  @Outcome(id = "4", expect = ACCEPTABLE)
  @Outcome(expect = ACCEPTABLE_INTERESTING, desc = "lost")
  public static class FourActors {
    @Actor
    public void a(Counter counter) {
      counter.count++;
    }

    @Actor
    public void b(Counter counter) {
      counter.count++;
    }

    @Actor
    public void c(Counter counter) {
      counter.count++;
    }

    @Actor
    public void d(Counter counter) {
      counter.count++;
    }

    @Arbiter
    public void sum(Counter counter, I_Result result) {
      result.r1 = counter.count;
    }
  }

  @Test
  void fourActorsShareAStateAndTheArbiterComesLast() {
    Report report = simulator.test(FourActors.class);
    report.assertPassed();
    assertEquals(
        List.of("1 INTERESTING", "2 INTERESTING", "3 INTERESTING", "4 ACCEPTABLE"),
        report.outcomes().stream().map(outcome -> outcome.text() + " " + outcome.grade()).toList());
  }

  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE)
  @State
  public static class Unlisted {
    @Actor
    public void only(I_Result result) {
      result.r1 = 1;
    }
  }

  @Test
  void anOutcomeThatIsNotListedIsForbidden() {
    assertEnds(Report.Verdict.FAIL, "the forbidden outcome [1]", simulator.test(Unlisted.class));
  }

  @Outcome(id = "0", expect = ACCEPTABLE)
  @Outcome(expect = ACCEPTABLE, desc = "the first default")
  public static class Lenient {}

  @JCStressTest
  @Outcome(id = "1", expect = FORBIDDEN, desc = "its own")
  @State
  public static class OwnBesideInherited extends Lenient {
    @Actor
    public void only(I_Result result) {
      result.r1 = 1;
    }
  }

  @JCStressTest
  @JCStressMeta(Lenient.class)
  @Outcome(expect = FORBIDDEN, desc = "the last default")
  @State
  public static class DefaultBesideMeta {
    @Actor
    public void only(I_Result result) {
      result.r1 = 1;
    }
  }

  @JCStressTest
  @JCStressMeta(Lenient.class)
  @Outcome(id = "0", expect = FORBIDDEN)
  @State
  public static class SameIdAsMeta {
    @Actor
    public void only(I_Result result) {}
  }

  @Test
  void itsOwnOutcomeCountsBesideInheritedOnes() {
    Report report = simulator.test(OwnBesideInherited.class);
    assertEnds(Report.Verdict.FAIL, "the forbidden outcome [1]", report);
    assertEquals("its own", report.outcomes().get(0).description());
  }

  @Test
  void theLastDefaultWinsAndOtherwiseTheFirstMatch() {
    Report report = simulator.test(DefaultBesideMeta.class);
    assertEnds(Report.Verdict.FAIL, "the forbidden outcome [1]", report);
    assertEquals("the last default", report.outcomes().get(0).description());
    simulator.test(SameIdAsMeta.class).assertPassed();
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
  @Outcome(id = "STALE", expect = ACCEPTABLE_INTERESTING)
  @State
  public static class NeverWoken {
    volatile boolean go;

    @Actor
    public void waiter() {
      while (!go) {
        LockSupport.park();
      }
    }

    @Signal
    public void raise() {
      go = true;
    }
  }

  @Test
  void aTerminationTestMayListAHang() {
    Report report = simulator.test(NeverWoken.class);
    report.assertPassed();
    assertEquals(
        List.of("STALE", "TERMINATED"),
        report.outcomes().stream().map(Report.Outcome::text).toList());
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
  public static class Interrupted {
    @Actor
    public void waiter() {
      while (!Thread.interrupted()) {
        LockSupport.park();
      }
    }

    @Signal
    public void raise(Thread waiter) {
      waiter.interrupt();
    }
  }

  @Test
  void aSignalIsGivenTheActorsThread() {
    simulator.test(Interrupted.class).assertPassed();
  }

  public static class FiveActors {
    @Actor
    public void a(I_Result result) {}

    @Actor
    public void b() {}

    @Actor
    public void c() {}

    @Actor
    public void d() {}

    @Actor
    public void e() {}
  }

  @Test
  void otherClassesAreRefused() {
    assertTrue(refusalOf(FiveActors.class).endsWith("has 5 actors, and the limit is 4"));
    assertTrue(refusalOf(Counter.class).endsWith("has no @Actor method"));
  }

  private String refusalOf(Class<?> type) {
    return assertThrows(IllegalArgumentException.class, () -> simulator.test(type)).getMessage();
  }
}
