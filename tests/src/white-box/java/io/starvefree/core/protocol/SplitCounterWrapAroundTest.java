package io.starvefree.core.protocol;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.spin.TicketSemaphore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The count of started reads wraps around while that of completed reads has not. */
class SplitCounterWrapAroundTest {
  @ParameterizedTest
  @ValueSource(longs = {-2, Integer.MAX_VALUE - 1, Long.MAX_VALUE - 1})
  void aWriterIsKeptOutUntilTheLastReaderLeaves(long firstCount) {
    var lock = new SplitCounterReadWriteLock(TicketSemaphore::new, firstCount);
    for (int readers = 0; readers < 4; readers++) {
      assertTrue(lock.readLock().tryLock());
    }
    for (int readers = 4; readers > 0; readers--) {
      assertFalse(lock.writeLock().tryLock());
      lock.readLock().unlock();
    }
    assertThrows(IllegalMonitorStateException.class, lock.readLock()::unlock);
    assertTrue(lock.writeLock().tryLock());
  }
}
