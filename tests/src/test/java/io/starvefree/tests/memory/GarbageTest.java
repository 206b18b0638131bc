package io.starvefree.tests.memory;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Order;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A waiter that a full collection has moved to the old generation must not, once finished, keep
 * every later one alive through the young collections.
 */
class GarbageTest {
  @TestFactory
  Stream<DynamicTest> finishedWaitersDoNotSurvive() throws Exception {
    return Batch.run(Relay.class, "-Xms48m", "-Xmx48m", "-Xmn16m", "-XX:MaxTenuringThreshold=0");
  }

  /** Passes a lock among threads so that each turn is waited for, and the line never empties. */
  static final class Relay {
    private static final int THREADS = 4;
    private static final int WARM_UP = 100;
    private static final int TURNS = 600;

    /** A quarter of what the smallest possible waiter for each turn would weigh. */
    private static final long LIMIT_BYTES = TURNS * 24 / 4;

    private static final MemoryPoolMXBean OLD =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().equals("Tenured Gen"))
            .findAny()
            .orElseThrow();

    private static final GarbageCollectorMXBean YOUNG =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .filter(collector -> collector.getName().equals("Copy"))
            .findAny()
            .orElseThrow();

    @SuppressWarnings("UnusedVariable") // Keeps the allocation from being compiled away.
    private static volatile Object litter;

    private final Subject subject;
    private final AtomicInteger turns = new AtomicInteger();
    private long survivors;

    private Relay(Subject subject) {
      this.subject = subject;
    }

    public static void main(String[] args) {
      promoteSurvivors();
      for (Primitive primitive : Samples.each()) {
        // The others have no line.
        if (primitive.order() != Order.NONE) {
          Batch.report(primitive, () -> new Relay(primitive.subject()).check());
        }
      }
    }

    private void check() {
      try (Cast cast = new Cast()) {
        cast.crowd("runner", THREADS, this::run).forEach(Pending::get);
      }
      assertTrue(survivors < LIMIT_BYTES, survivors + " bytes survived " + TURNS + " turns");
    }

    private void run() {
      while (!isOver()) {
        int turn = takeATurn();
        Await.until("the next turn", () -> turns.get() != turn || isOver());
      }
    }

    private int takeATurn() {
      subject.write().lock();
      try {
        int turn = turns.incrementAndGet();
        Await.until("a line", () -> subject.queueLength().getAsInt() >= 2 || isOver());
        if (turn == WARM_UP / 2) {
          System.gc();
        } else if (turn == WARM_UP) {
          // Counted from here, so as to leave out what is made once: an McsLock's threads each
          // replace the two nodes that the full collection took.
          survivors = -promoteSurvivors();
        } else if (turn == WARM_UP + TURNS) {
          survivors += promoteSurvivors();
        }
        return turn;
      } finally {
        subject.write().unlock();
      }
    }

    private boolean isOver() {
      return turns.get() > WARM_UP + TURNS;
    }

    /** Causes a young collection, and gives the size of the old generation after it. */
    private static long promoteSurvivors() {
      long before = YOUNG.getCollectionCount();
      while (YOUNG.getCollectionCount() == before) {
        litter = new byte[4096];
        litter = null;
      }
      return OLD.getUsage().getUsed();
    }
  }
}
