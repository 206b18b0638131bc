package io.starvefree.tests.park;

import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeSemaphore;

/** The kinds of parking semaphore. */
enum Pool {
  FIFO,
  BOUNDED,
  WITH_CAPACITY;

  ParkingSemaphore empty() {
    ParkingSemaphore semaphore =
        switch (this) {
          case FIFO -> new FifoSemaphore(0);
          case BOUNDED -> new StarveFreeSemaphore(0);
          case WITH_CAPACITY -> StarveFreeSemaphore.ofCapacity(100);
        };
    semaphore.drainPermits();
    return semaphore;
  }
}
