package io.starvefree.tests.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.SlotsAlwaysOnLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.time.Duration;

/** The conditions in which the main lock must behave the same. */
enum MainLock {
  FIFO,
  DEFAULT,
  /** Overtaking stays allowed however slowly a test runs. */
  PATIENT,
  WITH_READER_SLOTS_ON;

  StarveFreeReadWriteLock create() {
    return switch (this) {
      case FIFO -> new StarveFreeReadWriteLock(Fairness.fifo());
      case DEFAULT -> new StarveFreeReadWriteLock();
      case PATIENT -> new StarveFreeReadWriteLock(Fairness.bounded(1_000, Duration.ofHours(1)));
      case WITH_READER_SLOTS_ON -> new SlotsAlwaysOnLock(Fairness.standard());
    };
  }
}
