package io.starvefree.agent.swap;

import io.starvefree.agent.Mode;
import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.core.Fairness;
import io.starvefree.park.Overtakes;
import java.util.List;

/** Makes stand-ins. */
public final class StandIns {
  private StandIns() {}

  /** Initialises the classes that a wait needs, so that the first one loads nothing. */
  public static void preload() throws ClassNotFoundException {
    for (Class<?> host :
        List.of(
            Watcher.class,
            SwappedSide.class,
            SwappedSemaphore.class,
            SwappedCondition.class,
            Overtakes.class)) {
      for (Class<?> member : host.getNestMembers()) {
        Class.forName(member.getName());
      }
    }
  }

  /** Makes one for a lock. If the program asked for a fair one, it keeps arrival order. */
  public static StandIn of(Kind kind, Mode mode, boolean fair, Carrier carrier, int permits) {
    Fairness policy;
    if (fair || mode == Mode.FIFO) {
      policy = Fairness.fifo();
    } else {
      policy = mode == Mode.THROUGHPUT ? Fairness.throughput() : Fairness.standard();
    }
    return switch (kind) {
      case MUTEX -> new SwappedLock(policy, carrier);
      case READ_WRITE -> new SwappedReadWriteLock(policy, carrier);
      case SEMAPHORE -> new SwappedSemaphore(permits, policy, carrier);
    };
  }
}
