package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A reader takes no lock, and checks afterwards that no write came in between. */
public final class OptimisticRead {
  private OptimisticRead() {}

  /** Nothing keeps the reads of the data before the second read of the version. */
  @JCStressTest
  @Outcome(
      id = "-1",
      expect = ACCEPTABLE,
      desc = "validation noticed the writer, so the read is tried again")
  @Outcome(
      id = "0",
      expect = ACCEPTABLE,
      desc = "validation passed, and the data matches the stamp")
  @Outcome(
      id = "1",
      expect = ACCEPTABLE_INTERESTING,
      desc = "validation passed on data that changed during the read")
  @State
  public static class Broken {
    /** Odd while a write is under way. */
    private final AtomicInteger version = new AtomicInteger();

    private int left;
    private int right;

    @Actor
    public void writer() {
      version.getAndIncrement();
      // Store-store: the odd version is visible before any of the new data.
      VarHandle.storeStoreFence();
      left = 1;
      right = 1;
      version.getAndIncrement();
    }

    @Actor
    public void reader(I_Result seen) {
      int stamp = version.get();
      int sum = left + right;
      boolean valid = version.getPlain() == stamp && stamp % 2 == 0;
      // -1 if refused; otherwise 0 if the data is what that version holds, and 1 if it is not.
      seen.r1 = !valid ? -1 : sum == stamp ? 0 : 1;
    }
  }

  /** An acquire fence does. */
  @JCStressTest
  @Outcome(
      id = "-1",
      expect = ACCEPTABLE,
      desc = "validation noticed the writer, so the read is tried again")
  @Outcome(
      id = "0",
      expect = ACCEPTABLE,
      desc = "validation passed, and the data matches the stamp")
  @Outcome(
      id = "1",
      expect = FORBIDDEN,
      desc = "validation passed on data that changed during the read")
  @State
  public static class Right {
    /** Odd while a write is under way. */
    private final AtomicInteger version = new AtomicInteger();

    private int left;
    private int right;

    @Actor
    public void writer() {
      version.getAndIncrement();
      // Store-store: the odd version is visible before any of the new data.
      VarHandle.storeStoreFence();
      left = 1;
      right = 1;
      version.getAndIncrement();
    }

    @Actor
    public void reader(I_Result seen) {
      int stamp = version.get();
      int sum = left + right;
      // Load-load: a read that saw new data is followed by one that sees the writer's first
      // increment.
      VarHandle.acquireFence();
      boolean valid = version.getPlain() == stamp && stamp % 2 == 0;
      // -1 if refused; otherwise 0 if the data is what that version holds, and 1 if it is not.
      seen.r1 = !valid ? -1 : sum == stamp ? 0 : 1;
    }
  }
}
