package io.starvefree.lab.litmus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A lock taken by a read and then a write, with room for another thread in between. */
public final class CheckThenSet {
  private CheckThenSet() {}

  /** A volatile read, then a volatile write. */
  @JCStressTest
  @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "only the first thread entered")
  @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "only the second thread entered")
  @Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "both threads entered")
  @State
  public static class Broken {
    private final AtomicBoolean held = new AtomicBoolean();

    @Actor
    public void first(ZZ_Result entered) {
      entered.r1 = tryLock();
    }

    @Actor
    public void second(ZZ_Result entered) {
      entered.r2 = tryLock();
    }

    private boolean tryLock() {
      if (held.get()) {
        return false;
      }
      held.set(true);
      return true;
    }
  }

  /** One atomic swap. */
  @JCStressTest
  @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "only the first thread entered")
  @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "only the second thread entered")
  @Outcome(id = "true, true", expect = FORBIDDEN, desc = "both threads entered")
  @State
  public static class Right {
    private final AtomicBoolean held = new AtomicBoolean();

    @Actor
    public void first(ZZ_Result entered) {
      entered.r1 = tryLock();
    }

    @Actor
    public void second(ZZ_Result entered) {
      entered.r2 = tryLock();
    }

    private boolean tryLock() {
      return !held.getAndSet(true);
    }
  }
}
