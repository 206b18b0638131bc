package io.starvefree.lab.catalogue;

import java.util.function.Function;
import java.util.function.Supplier;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/** What a spinning primitive does between polls: the values of {@code --idle}. */
public enum Idle {
  DEFAULT,
  SPIN,
  YIELD,
  BACKOFF,
  SLEEP;

  /** Makes a primitive through whichever of its two constructors this choice needs. */
  <T> T make(Supplier<T> byDefault, Function<Supplier<IdleStrategy>, T> withStrategy) {
    return switch (this) {
      case DEFAULT -> byDefault.get();
      case SPIN -> withStrategy.apply(() -> BusySpinIdleStrategy.INSTANCE);
      case YIELD -> withStrategy.apply(() -> YieldingIdleStrategy.INSTANCE);
      case BACKOFF -> withStrategy.apply(BackoffIdleStrategy::new);
      case SLEEP -> withStrategy.apply(SleepingIdleStrategy::new);
    };
  }
}
