package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Machine;
import io.starvefree.tests.cores.machine.SimulatedThread;
import java.util.Random;
import java.util.SplittableRandom;

/** A {@code ThreadLocalRandom} that is seeded by the simulated thread's number. */
public final class RandomStandIn extends Random {
  private static final long serialVersionUID = 1;

  private RandomStandIn(int threadNumber) {
    // Random's first values are alike for seeds that are close together.
    super(new SplittableRandom(threadNumber).nextLong());
  }

  public static RandomStandIn current() {
    SimulatedThread thread = Machine.running().currentThread();
    return (RandomStandIn)
        thread.locals.computeIfAbsent(RandomStandIn.class, key -> new RandomStandIn(thread.number));
  }
}
