package io.starvefree.lab.check.scenarios;

import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;

/**
 * A lock under test.
 *
 * @param read the read side, which for a mutex is the write side again
 * @param write the write side
 * @param queueLength counts the waiters, or gives 0 if the lock cannot tell
 * @param grace how long a thread that neither returns nor parks takes to count as waiting
 */
public record Subject(Lock read, Lock write, IntSupplier queueLength, Duration grace) {

  /** Tells whether the lock has a read side of its own. */
  @SuppressWarnings("ReferenceEquality")
  public boolean hasReadSide() {
    return read != write;
  }
}
