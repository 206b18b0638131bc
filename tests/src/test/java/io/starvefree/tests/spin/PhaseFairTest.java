package io.starvefree.tests.spin;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.spin.PhaseFairReadWriteLock;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The phases of the phase-fair lock, and what giving up must not do to them. */
class PhaseFairTest {
  @AutoClose final Cast cast = new Cast();
  private final Freezer freezer = new Freezer();
  private final PhaseFairReadWriteLock lock = new PhaseFairReadWriteLock(freezer);
  private final Lock read = lock.readLock();
  private final Lock write = lock.writeLock();

  @Test
  void allWaitingReadersEnterBetweenTwoWriters() {
    assertTrue(read.tryLock());
    Pending<Boolean> w1 = queue("W1", write);
    Pending<Boolean> r1 = queue("R1", read);
    Pending<Boolean> w2 = queue("W2", write);
    Pending<Boolean> r2 = queue("R2", read);
    assertEquals(4, lock.getQueueLength());

    read.unlock();
    freezer.thaw(w1).get();
    assertEquals(3, lock.getQueueLength());
    write.unlock();
    freezer.thaw(r2).get(); // Ahead of W2, which arrived first.
    freezer.thaw(r1).get();
    read.unlock();
    assertEquals(1, lock.getQueueLength());
    read.unlock();
    freezer.thaw(w2).get();
    assertEquals(0, lock.getQueueLength());
  }

  @Test
  void noNewReaderEntersWhileTheNextWriterIsNotRunning() throws Exception {
    assertTrue(write.tryLock());
    Pending<Boolean> next = queue("W2", write);
    write.unlock();

    assertFalse(read.tryLock());
    assertFalse(read.tryLock(1, MILLISECONDS));
    freezer.thaw(next).get();
  }

  @Test
  void writersThatGiveUpDoNotStrandASlowReader() throws Exception {
    assertTrue(read.tryLock());
    Pending<Boolean> w1 = queue("W1", write);
    Pending<Boolean> slow = queue("slow reader", read);
    giveUp(w1);
    assertFalse(write.tryLock(1, NANOSECONDS));
    // A one-bit phase would now be back where the slow reader saw it.
    Pending<Boolean> w3 = queue("W3", write);

    freezer.thaw(slow).get();
    read.unlock();
    read.unlock();
    freezer.thaw(w3).get();
  }

  @Test
  void aReaderThatGivesUpDoesNotCountAsHavingLeft() throws Exception {
    assertTrue(read.tryLock());
    Pending<Boolean> writer = queue("W", write);
    assertFalse(read.tryLock(1, NANOSECONDS));
    assertEquals(1, lock.getQueueLength(), "the writer still waits for the first reader");

    read.unlock();
    freezer.thaw(writer).get();
    write.unlock();
    assertTrue(write.tryLock());
  }

  @Test
  void aClaimMadeForAWriterThatGivesUpIsWithdrawn() {
    assertTrue(write.tryLock());
    Pending<Boolean> next = queue("W2", write);
    Pending<Boolean> first = queue("R1", read);
    write.unlock();
    freezer.thaw(first).get();
    Pending<Boolean> second = queue("R2", read);

    giveUp(next);
    freezer.thaw(second).get();
    assertTrue(read.tryLock());
  }

  @Test
  void unlockingTheWrongSideChangesNothing() {
    assertTrue(read.tryLock());
    Pending<Boolean> writer = queue("W", write);
    assertThrows(IllegalMonitorStateException.class, write::unlock);
    Pending<Boolean> reader = queue("R", read);
    read.unlock();
    freezer.thaw(writer).get();
    assertThrows(IllegalMonitorStateException.class, read::unlock);

    write.unlock();
    freezer.thaw(reader).get();
    read.unlock();
    assertTrue(write.tryLock());
  }

  private Pending<Boolean> queue(String name, Lock side) {
    return freezer.startFrozen(cast.actor(name), side::lockInterruptibly);
  }

  private void giveUp(Pending<Boolean> waiter) {
    waiter.thread().interrupt();
    freezer.thaw(waiter).threw(InterruptedException.class);
  }
}
