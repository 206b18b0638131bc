package io.starvefree.tests.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.SlotsAlwaysOnLock;
import io.starvefree.park.StarveFreeReadWriteLock;

/** The conditions in which the main lock must behave the same. */
enum MainLock {
  FIFO,
  DEFAULT,
  WITH_READER_SLOTS_ON;

  StarveFreeReadWriteLock create() {
    return switch (this) {
      case FIFO -> new StarveFreeReadWriteLock(Fairness.fifo());
      case DEFAULT -> new StarveFreeReadWriteLock();
      case WITH_READER_SLOTS_ON -> new SlotsAlwaysOnLock(Fairness.standard());
    };
  }
}
