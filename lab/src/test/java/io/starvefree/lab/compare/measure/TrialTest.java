package io.starvefree.lab.compare.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.workload.Shape;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A trial notices each kind of fault, and counts what it says that it counts. */
@Timeout(120)
class TrialTest {
  private static final long MILLI = 1_000_000;

  @Test
  void aSoundLockIsCountedAndNotTimed() throws InterruptedException {
    Measurement result = run(new ReentrantLock(), 4, false, 0);
    assertFalse(result.status().isFault());
    assertTrue(result.counts().operations() > 0);
    assertNull(result.waits());
  }

  @Test
  void noticesALockThatExcludesNobody() throws InterruptedException {
    assertEquals(Status.BROKEN, run(new FaultyLocks.Open(), 4, false, 0).status());
  }

  @Test
  void noticesALockThatThrows() throws InterruptedException {
    Measurement result = run(new FaultyLocks.Throws(), 2, false, 0);
    assertEquals(Status.FAILED, result.status());
    assertTrue(result.note().contains("IllegalStateException"));
  }

  @Test
  void countsWhatTheLockAllocates() throws InterruptedException {
    double bytes = run(new FaultyLocks.Allocates(), 1, false, 0).counts().bytesPerOp();
    assertTrue(bytes > 1000, "bytes per operation: " + bytes);
  }

  @Test
  void aCrawlingLockKeepsItsFigures() throws InterruptedException {
    Measurement result = run(new FaultyLocks.Slow(), 2, true, 0);
    assertEquals(Status.CRAWLING, result.status());
    assertTrue(result.waits().max() >= 5 * MILLI, result::toString);
  }

  @Test
  void anOpenLoopCountsTheOperationsThatASlowLockHeldBack() throws InterruptedException {
    // Alone, the thread never waits for the lock, but it falls ever further behind its timetable.
    Waits waits = run(new FaultyLocks.Slow(), 1, true, 100_000).waits();
    assertTrue(waits.p50() >= 50 * MILLI, waits::toString);
  }

  @Test
  void anOpenLoopKeepsToItsRate() throws InterruptedException {
    Measurement.Counts counts = run(new ReentrantLock(), 2, true, 1_000).counts();
    assertTrue(counts.operations() > 0 && counts.opsPerSecond() < 2_000, counts::toString);
  }

  private static Measurement run(Lock lock, int threads, boolean timed, long rate)
      throws InterruptedException {
    Settings settings =
        new Settings(
            1,
            0,
            0,
            60_000 * MILLI,
            timed,
            rate,
            Idle.DEFAULT,
            false,
            0,
            List.of(),
            2,
            false,
            false);
    LockEntry entry = new LockEntry("test", Kind.MUTEX, Waiting.UNKNOWN, "", idle -> lock);
    Cell cell = new Cell(threads, 50, new Effort(500, 1_000), new Effort(0, 0), Shape.LOOP);
    return new Trial(entry, settings, cell.at(rate), timed).run(10 * MILLI, 250 * MILLI);
  }
}
