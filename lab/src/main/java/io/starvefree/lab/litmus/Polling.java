package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/** A flag polled with plain reads, which the compiler may lift out of the loop. */
public final class Polling {
  /** Long enough for the compiler to optimise the loop before the flag is raised. */
  private static final long HEAD_START_MILLIS = 60;

  private static final long PATIENCE_MILLIS = 2_000;

  private Polling() {}

  /** Plain reads. */
  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the poller saw the flag")
  @Outcome(
      id = "ERROR",
      expect = ACCEPTABLE_INTERESTING,
      desc = "the poller was still polling two seconds after the flag was raised")
  @State
  public static class Broken {
    private final AtomicBoolean flag = new AtomicBoolean();

    @Actor
    public void poll() throws InterruptedException, TimeoutException {
      runWithTimeLimit(
          () -> {
            while (!flag.getPlain()) {
              // Empty: even Thread.onSpinWait() happens to make HotSpot read the flag again.
            }
          });
    }

    @Signal
    public void raise() throws InterruptedException {
      Thread.sleep(HEAD_START_MILLIS);
      flag.setPlain(true);
    }
  }

  /** Opaque reads. */
  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the poller saw the flag")
  @Outcome(
      id = "ERROR",
      expect = FORBIDDEN,
      desc = "the poller was still polling two seconds after the flag was raised")
  @State
  public static class Right {
    private final AtomicBoolean flag = new AtomicBoolean();

    @Actor
    public void poll() throws InterruptedException, TimeoutException {
      runWithTimeLimit(
          () -> {
            while (!flag.getOpaque()) {
              // Empty, so that the access mode is the only difference.
            }
          });
    }

    @Signal
    public void raise() throws InterruptedException {
      Thread.sleep(HEAD_START_MILLIS);
      flag.setOpaque(true);
    }
  }

  /** Reports a stuck loop as the outcome ERROR, sooner than jcstress's own 30 seconds. */
  private static void runWithTimeLimit(Runnable loop)
      throws InterruptedException, TimeoutException {
    Thread poller = new Thread(loop, "poller");
    poller.setDaemon(true);
    poller.start();
    poller.join(HEAD_START_MILLIS + PATIENCE_MILLIS);
    if (poller.isAlive()) {
      throw new TimeoutException("the poller never saw the flag");
    }
  }
}
