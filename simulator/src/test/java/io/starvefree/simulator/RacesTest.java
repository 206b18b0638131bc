package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;

/** Which data races are faults, with {@link Guarded} and with {@link Simulator#races}. */
@SuppressWarnings("ModifiedButNotUsed") // Only the races matter.
class RacesTest {
  private static final Simulator RACES = new Simulator().runs(100).races();

  static final class Data {
    static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(int[].class);

    @Guarded static final int[] TABLE = new int[1];

    @Guarded final int[] buf = new int[2];
    @Guarded long[][] grid = new long[1][1];
    @Guarded final List<String> names = new ArrayList<>(List.of("a"));

    final int[] cells = new int[2];
    int first;
    int second;
    volatile boolean ready;
  }

  private interface Use {
    void on(Data data) throws Exception;
  }

  private static void both(Use one, Use other) throws InterruptedException {
    Data data = new Data();
    race(() -> one.on(data), () -> other.on(data));
  }

  private static void twice(Use use) throws InterruptedException {
    both(use, use);
  }

  @Test
  void aGuardCoversTheElements() {
    assertFails("elements of the guarded field 'buf'", () -> twice(data -> data.buf[0]++));
    assertFails("elements of the guarded field 'grid'", () -> twice(data -> data.grid[0][0]++));
    assertFails("elements of the guarded field 'TABLE'", () -> twice(data -> Data.TABLE[0]++));
    assertFails(
        "elements of the guarded field 'names'", () -> twice(data -> data.names.set(0, "b")));
    assertPasses(() -> both(data -> data.buf[0]++, data -> data.buf[1]++));
  }

  @Test
  void oneOfTwoAccessesMustBePlainAndEitherMayBe() {
    assertPasses(() -> twice(data -> Data.COUNT.setOpaque(data.buf, 0, 1)));
    assertFails(
        "opaque write",
        () -> {
          AtomicInteger turn = new AtomicInteger();
          both(
              data -> turn.setOpaque(data.buf[0] + 1),
              data -> {
                if (turn.getOpaque() != 0) {
                  Data.COUNT.setOpaque(data.buf, 0, 1);
                }
              });
        });
  }

  @Test
  void aRingMustReleaseTheSlotThatItFrees() {
    assertPasses(() -> passTwoThroughOneSlot(AtomicInteger::setRelease));
    assertFails("guarded field 'buf'", () -> passTwoThroughOneSlot(AtomicInteger::setOpaque));
  }

  private static void passTwoThroughOneSlot(ObjIntConsumer<AtomicInteger> free) {
    Data ring = new Data();
    AtomicInteger head = new AtomicInteger();
    AtomicInteger tail = new AtomicInteger();
    start(
        () -> {
          if (tail.getAcquire() == 1) {
            assertEquals(1, ring.buf[0]);
            free.accept(head, 1);
          }
        });
    ring.buf[0] = 1;
    tail.setRelease(1);
    if (head.getAcquire() == 1) {
      ring.buf[0] = 2;
    }
  }

  private static Report assertRaces(String subject, Simulator.Scenario scenario) {
    Report report = assertEnds(Report.Verdict.FAIL, "a race on " + subject, RACES.run(scenario));
    assertEquals(3, report.cause().split("RacesTest.java:", -1).length, report::toString);
    assertFalse(report.story().isEmpty(), report::toString);
    return report;
  }

  @Test
  void onRequestEveryRaceIsReportedWithBothLines() {
    assertPasses(() -> twice(data -> data.first++));
    assertRaces("'Data.first'", () -> twice(data -> data.first++));
    assertRaces(
        "'cells[]'", () -> both(data -> data.cells[1] = 1, data -> data.first = data.cells[1]));
    Report report = assertRaces("'Data.", () -> twice(data -> data.first = data.second = 1));
    assertTrue(report.toString().contains("a race on 'Data.first'"), report::toString);
    assertTrue(report.toString().contains("a race on 'Data.second'"), report::toString);
  }

  @Test
  void orderedAccessesAreNoRace() {
    RACES
        .run(
            () ->
                both(
                    data -> {
                      data.first = 1;
                      data.ready = true;
                    },
                    data -> data.second = data.ready ? data.first : 0))
        .assertPassed();
  }

  @Test
  void theJdksConcurrentClassesRaceOnPurpose() {
    RACES
        .run(
            () -> {
              Map<Integer, Data> sorted = new ConcurrentSkipListMap<>();
              Map<Integer, Integer> hashed = new ConcurrentHashMap<>();
              Map<Integer, Integer> onlyRead = new HashMap<>();
              LongAdder sum = new LongAdder();
              Lock lock = new ReentrantLock();
              twice(
                  data -> {
                    sorted.put(hashed.merge(0, 1, Integer::sum), data);
                    sum.add(hashed.keySet().size() + onlyRead.keySet().size());
                    lock.lock();
                    try {
                      data.first++;
                    } finally {
                      lock.unlock();
                    }
                  });
            })
        .assertPassed();
  }

  @Test
  void aRaceInACollectionIsLaidAtItsCallersLine() {
    assertRaces(
        "a java.util.ArrayList, which is not thread-safe",
        () -> {
          List<String> list = new ArrayList<>();
          twice(data -> list.add("a"));
        });
    Report unasked =
        assertFails(
            "a race on a java.util.HashSet",
            () -> {
              Set<String> set = new HashSet<>();
              twice(data -> set.add("a"));
            });
    assertTrue(unasked.cause().contains("at RacesTest.java:"), unasked::toString);
  }
}
