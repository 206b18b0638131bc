package io.starvefree.agent.swap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import example.Threads;
import io.starvefree.agent.Mode;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.StandIn;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class StandInsTest {
  private static final int WAITERS = 50;

  /** Each wait asks at its end, so an answer that lists the line makes a crowd take square time. */
  @ParameterizedTest
  @EnumSource
  @SuppressWarnings("LockNotBeforeTry")
  void askingForTheOvertakesDoesNotListTheLine(Kind kind) throws Exception {
    StandIn standIn = StandIns.of(kind, Mode.FIFO, false, null, 0);
    Threads.Task wait;
    if (standIn instanceof StandIn.Owned lock) {
      lock.side(false).lock();
      wait = lock.side(true)::lockInterruptibly;
    } else {
      wait = ((StandIn.Permits) standIn)::acquire;
    }
    List<Thread> waiters = new ArrayList<>();
    for (int index = 0; index < WAITERS; index++) {
      waiters.add(Threads.parked("waiter", () -> untilInterrupted(wait)));
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertEquals(0, standIn.mostOvertakes());

    long before = threads.getCurrentThreadAllocatedBytes();
    standIn.mostOvertakes();
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;

    waiters.forEach(Thread::interrupt);
    assertTrue(bytes < WAITERS * 4, bytes + " bytes");
  }

  private static void untilInterrupted(Threads.Task wait) throws Exception {
    try {
      wait.run();
    } catch (InterruptedException expected) {
      // The test is over.
    }
  }
}
