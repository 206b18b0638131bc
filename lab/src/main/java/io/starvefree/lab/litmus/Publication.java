package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Data is written, and then a flag says that it is ready. */
public final class Publication {
  private Publication() {}

  /** An opaque flag, which orders nothing but itself. */
  @JCStressTest
  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the flag was not up yet")
  @Outcome(id = "42", expect = ACCEPTABLE, desc = "the flag was up, and the data was there")
  @Outcome(
      id = "0",
      expect = ACCEPTABLE_INTERESTING,
      desc = "the flag was up, but the data was missing")
  @State
  public static class Broken {
    private final AtomicBoolean ready = new AtomicBoolean();
    private int data;

    @Actor
    public void producer() {
      data = 42;
      ready.setOpaque(true);
    }

    @Actor
    public void consumer(I_Result seen) {
      seen.r1 = ready.getOpaque() ? data : -1;
    }
  }

  /** A release write and an acquire read. */
  @JCStressTest
  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the flag was not up yet")
  @Outcome(id = "42", expect = ACCEPTABLE, desc = "the flag was up, and the data was there")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the flag was up, but the data was missing")
  @State
  public static class Right {
    private final AtomicBoolean ready = new AtomicBoolean();
    private int data;

    @Actor
    public void producer() {
      data = 42;
      // Release: publishes the data to the acquiring read in consumer.
      ready.setRelease(true);
    }

    @Actor
    public void consumer(I_Result seen) {
      // Acquire: pairs with the release in producer.
      seen.r1 = ready.getAcquire() ? data : -1;
    }
  }
}
