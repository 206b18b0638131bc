package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A waiter and a releaser each write their own flag, and then read the other's. */
public final class LostWakeUp {
  private LostWakeUp() {}

  /** Release writes and acquire reads. */
  @JCStressTest
  @Outcome(
      id = "true, false",
      expect = ACCEPTABLE,
      desc = "the waiter saw the lock free, so it does not sleep")
  @Outcome(
      id = "false, true",
      expect = ACCEPTABLE,
      desc = "the releaser saw the waiter, so it wakes it")
  @Outcome(
      id = "true, true",
      expect = ACCEPTABLE,
      desc = "each saw the other: a harmless extra wake-up")
  @Outcome(
      id = "false, false",
      expect = ACCEPTABLE_INTERESTING,
      desc = "neither saw the other: the waiter sleeps for ever")
  @State
  public static class Broken {
    private final AtomicBoolean waiting = new AtomicBoolean();
    private final AtomicBoolean free = new AtomicBoolean();

    @Actor
    public void waiter(ZZ_Result saw) {
      waiting.setRelease(true);
      saw.r1 = free.getAcquire();
    }

    @Actor
    public void releaser(ZZ_Result saw) {
      free.setRelease(true);
      saw.r2 = waiting.getAcquire();
    }
  }

  /** A full fence between each write and the read after it. */
  @JCStressTest
  @Outcome(
      id = "true, false",
      expect = ACCEPTABLE,
      desc = "the waiter saw the lock free, so it does not sleep")
  @Outcome(
      id = "false, true",
      expect = ACCEPTABLE,
      desc = "the releaser saw the waiter, so it wakes it")
  @Outcome(
      id = "true, true",
      expect = ACCEPTABLE,
      desc = "each saw the other: a harmless extra wake-up")
  @Outcome(
      id = "false, false",
      expect = FORBIDDEN,
      desc = "neither saw the other: the waiter sleeps for ever")
  @State
  public static class Right {
    private final AtomicBoolean waiting = new AtomicBoolean();
    private final AtomicBoolean free = new AtomicBoolean();

    @Actor
    public void waiter(ZZ_Result saw) {
      waiting.setRelease(true);
      // Store-load: pairs with the fence in releaser.
      VarHandle.fullFence();
      saw.r1 = free.getAcquire();
    }

    @Actor
    public void releaser(ZZ_Result saw) {
      free.setRelease(true);
      // Store-load: pairs with the fence in waiter.
      VarHandle.fullFence();
      saw.r2 = waiting.getAcquire();
    }
  }
}
