package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.park.CombiningLock;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** Two threads hand sections to a {@link CombiningLock}. Only the lock orders the plain fields. */
public final class Combining {
  private Combining() {}

  @JCStressTest
  @State
  @Outcome(
      id = {"1, 2, 2", "2, 1, 2"},
      expect = ACCEPTABLE,
      desc = "one after the other")
  @Outcome(expect = FORBIDDEN, desc = "they overlapped, were stranded, or a write was not seen")
  public static class CallAgainstExecute {
    private final CombiningLock lock = new CombiningLock();
    private int count;
    private int seenByCall;

    @Actor
    public void call(III_Result result) {
      lock.run(() -> seenByCall = ++count);
      result.r1 = seenByCall;
    }

    @Actor
    public void execute(III_Result result) {
      lock.execute(() -> result.r2 = ++count);
    }

    @Arbiter
    public void count(III_Result result) {
      result.r3 = count;
    }
  }

  @JCStressTest
  @State
  @Outcome(id = "1, 2, 0", expect = ACCEPTABLE, desc = "the section ran, and its caller knows")
  @Outcome(id = "0, 1, 0", expect = ACCEPTABLE, desc = "the section was withdrawn")
  @Outcome(expect = FORBIDDEN, desc = "the caller was misled, or a ghost is left in line")
  public static class RunOrWithdraw {
    private static final Duration BRIEFLY = Duration.ofNanos(1);

    // A helper would outlive the actors, and all that it could find is a withdrawn section.
    private final CombiningLock lock = new CombiningLock(null, 1, task -> {});
    private int count;

    @Actor
    public void run() {
      lock.run(() -> count++);
    }

    @Actor
    public void tryBriefly(III_Result result) {
      try {
        result.r1 = lock.tryRun(() -> count++, BRIEFLY) ? 1 : 0;
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Arbiter
    public void count(III_Result result) {
      result.r2 = count;
      result.r3 = lock.getQueueLength();
    }
  }
}
