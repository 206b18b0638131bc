package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A reader marks a slot and looks for writers, while a writer announces itself and scans. */
public final class ReaderSlot {
  private ReaderSlot() {}

  /** The writer's side is fully ordered, and the reader's is only release and acquire. */
  @JCStressTest
  @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "only the reader entered")
  @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "only the writer entered")
  @Outcome(
      id = "false, false",
      expect = ACCEPTABLE,
      desc = "each saw the other, and both take the slow path")
  @Outcome(
      id = "true, true",
      expect = ACCEPTABLE_INTERESTING,
      desc = "the reader and the writer both entered")
  @State
  public static class Broken {
    private final AtomicBoolean slot = new AtomicBoolean();
    private final AtomicInteger writers = new AtomicInteger();

    @Actor
    public void reader(ZZ_Result entered) {
      slot.setRelease(true);
      entered.r1 = writers.getAcquire() == 0;
    }

    @Actor
    public void writer(ZZ_Result entered) {
      writers.getAndIncrement();
      entered.r2 = !slot.get();
    }
  }

  /** Both sides are volatile. */
  @JCStressTest
  @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "only the reader entered")
  @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "only the writer entered")
  @Outcome(
      id = "false, false",
      expect = ACCEPTABLE,
      desc = "each saw the other, and both take the slow path")
  @Outcome(id = "true, true", expect = FORBIDDEN, desc = "the reader and the writer both entered")
  @State
  public static class Right {
    private final AtomicBoolean slot = new AtomicBoolean();
    private final AtomicInteger writers = new AtomicInteger();

    @Actor
    public void reader(ZZ_Result entered) {
      slot.set(true);
      entered.r1 = writers.get() == 0;
    }

    @Actor
    public void writer(ZZ_Result entered) {
      writers.getAndIncrement();
      entered.r2 = !slot.get();
    }
  }
}
