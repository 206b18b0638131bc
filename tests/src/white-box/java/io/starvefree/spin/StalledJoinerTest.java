package io.starvefree.spin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** A waiter stops after the atomic step that gives it a place, and before it does anything else. */
class StalledJoinerTest {
  @AutoClose final Cast cast = new Cast();
  private final McsLine line = new McsLine(0);
  private final McsLock mcs = new McsLock(line);
  private final Waiting waiting = Waiting.standard(mcs);

  @Test
  void nobodyAheadWaitsForAnMcsNodeThatIsNotLinked() {
    assertTrue(mcs.tryLock());
    Pending<Boolean> ahead = cast.actor("ahead").start(mcs::lock);
    Await.until("a waiter", () -> mcs.getQueueLength() == 1);
    McsNode stalled = line.join();

    mcs.unlock();
    ahead.get();
    mcs.unlock();
    assertFalse(mcs.tryLock(), "the stalled waiter has its place");
    assertTrue(line.awaitTurn(stalled, waiting, 0));
    mcs.unlock();
    assertTrue(mcs.tryLock());
  }

  @Test
  void theNeighboursOfAnMcsNodeThatIsNotLinkedCanGiveUp() throws Exception {
    assertTrue(mcs.tryLock());
    Pending<Boolean> ahead = cast.actor("ahead").start(mcs::lockInterruptibly);
    Await.until("a waiter", () -> mcs.getQueueLength() == 1);
    McsNode stalled = line.join();

    ahead.thread().interrupt();
    ahead.threw(InterruptedException.class);
    assertFalse(mcs.tryLock(1, NANOSECONDS));
    mcs.unlock();
    assertTrue(line.awaitTurn(stalled, waiting, 0));
    mcs.unlock();
    assertTrue(mcs.tryLock());
  }

  @Test
  void abandonedMcsNodesDoNotPileUpBehindIt() throws Exception {
    assertTrue(mcs.tryLock());
    McsNode stalled = line.join();
    assertFalse(mcs.tryLock(1, NANOSECONDS));
    long size = GraphLayout.parseInstance(line).totalSize();
    for (int expiries = 0; expiries < 100_000; expiries++) {
      assertFalse(mcs.tryLock(1, NANOSECONDS));
    }
    assertEquals(size, GraphLayout.parseInstance(line).totalSize());
    mcs.unlock();
    assertTrue(line.awaitTurn(stalled, waiting, 0));
  }

  @Test
  void aTicketIsKeptForIt() {
    TicketLine tickets = new TicketLine(1, 0);
    assertTrue(tickets.acquireNow());
    long stalled = tickets.takeTicket();
    tickets.grantExclusively();
    assertFalse(tickets.acquireNow());
    assertTrue(tickets.tryEnter(stalled));
  }

  @Test
  void readersCannotKeepPassingAWriterThatHasATicketButNoClaim() throws Exception {
    Phases phases = new Phases(0, 0);
    PhaseFairReadWriteLock lock = new PhaseFairReadWriteLock(phases);
    long writer = phases.writerArrives();
    assertFalse(lock.readLock().tryLock());
    assertFalse(lock.readLock().tryLock(1, NANOSECONDS));
    long reader = phases.readerArrives();
    assertFalse(phases.readerMayEnter(reader));

    assertFalse(phases.writerMayEnter(writer));
    assertTrue(phases.readerMayEnter(reader));
    phases.readerLeaves();
    assertTrue(phases.writerMayEnter(writer));
  }

  @Test
  void aPhaseIsKeptForAReaderAndThenForAWriter() {
    Phases phases = new Phases(0, 0);
    assertTrue(phases.writerEntersNow());
    long writer = phases.writerArrives();
    long reader = phases.readerArrives();
    phases.endTurn();

    assertFalse(phases.writerMayEnter(writer));
    assertTrue(phases.readerMayEnter(reader));
    phases.readerLeaves();
    assertFalse(phases.writerEntersNow());
    assertTrue(phases.writerMayEnter(writer));
  }
}
