package io.starvefree.agent.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.Threads;
import io.starvefree.agent.Options;
import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.Tag;
import io.starvefree.agent.report.Advice.Way;
import io.starvefree.agent.report.Report;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class PlacesTest {
  record FakeLock(AtomicReference<Tag> field, AtomicLong count) implements Carrier {
    FakeLock(AtomicReference<Tag> field) {
      this(field, new AtomicLong());
    }

    @Override
    public void countTurn() {
      count.incrementAndGet();
    }

    @Override
    public long turns() {
      return count.get();
    }

    @Override
    public Tag tag() {
      return field.get();
    }

    @Override
    public boolean replaceTag(Tag expected, Tag next) {
      return field.compareAndSet(expected, next);
    }

    @Override
    public int holds(boolean shared) {
      return 1;
    }
  }

  private static Site line(int number) {
    return new Site("com.shop.Till$Drawer", "open", "Till.java", number, null);
  }

  @Test
  void placesPastTheLimitShareARow() {
    Places places = new Places(Options.parse("locks=starvefree"));
    for (int number = 0; number < Places.LIMIT + 50; number++) {
      assertTrue(places.probeFor(line(number), Kind.MUTEX, false).swaps());
    }
    List<Report.Row> rows = places.findings().rows();
    assertEquals(Places.LIMIT + 1, rows.size());
    assertEquals("other places", rows.get(Places.LIMIT).place());
    assertEquals(50, rows.get(Places.LIMIT).locksMade());
    assertTrue(places.gaps().get(0).contains("after the first 1000"));
  }

  @Test
  void waitingLinesPastTheLimitShareALoss() {
    Places places = new Places(Options.parse(""));
    for (int line = 0; line < Places.LIMIT + 50; line++) {
      StackTraceElement[] stack = {new StackTraceElement("com.shop.Till", "open", "T.java", line)};
      places.spots().find(new Purpose("monitor", Way.LOCK), stack).charge(1, 1, false);
    }
    List<Report.Loss> losses = places.findings().losses();
    assertEquals(Places.LIMIT + 1, losses.size());
    assertEquals("other places", losses.get(0).place());
    assertEquals(50, losses.get(0).lostNanos());
    assertTrue(places.gaps().get(0).contains("after the first 1000"));
  }

  @Test
  void aWaitThatBeganInTheSkippedStartCountsFromItsEnd() {
    long before = System.nanoTime();
    Places places = new Places(Options.parse("skip=50ms"));
    Place place = places.probeFor(line(1), Kind.MUTEX, false);
    Probe.Wait wait = place.waitBegins(new FakeLock(new AtomicReference<>(place)), false);
    Threads.until(places.window()::isOpen);
    wait.end(true);
    long afterSkip = System.nanoTime() - before - 50_000_000;
    long lost = places.findings().losses().get(0).lostNanos();
    assertTrue(lost > 0 && lost <= afterSkip, lost + " of " + afterSkip);
  }

  @Test
  void onlyMatchesWholeNames() {
    for (String place :
        List.of(
            "com",
            "com.shop.Till",
            "com.shop.Till$Drawer.open",
            "Till.java:12",
            line(12).toString())) {
      assertTrue(line(12).matches(place), place);
    }
    for (String place : List.of("co", "com.shop.Til", "Till.java:1", "shop")) {
      assertFalse(line(12).matches(place), place);
    }
    Places places = new Places(Options.parse("only=Till.java:12"));
    assertNotNull(places.probeFor(line(12), Kind.MUTEX, false));
    assertNull(places.probeFor(line(13), Kind.MUTEX, false));
  }

  /** Crowds form and dissolve all the time here, and a waiter in a dissolved one would be lost. */
  @Test
  void aWaiterIsAlwaysInTheCrowdThatItsLockCarries() throws Exception {
    Places places = new Places(Options.parse(""));
    Place place = places.probeFor(line(1), Kind.SEMAPHORE, false);
    Carrier lock = new FakeLock(new AtomicReference<>(place));
    AtomicInteger lost = new AtomicInteger();
    Threads.Task waits =
        () -> {
          for (int turn = 0; turn < 200_000; turn++) {
            Probe.Wait wait = place.waitBegins(lock, true);
            for (int pass = 0; pass < 2; pass++) {
              place.acquired(lock, true, false);
            }
            if (((OpenWait) wait).overtakes() == 0) {
              lost.incrementAndGet();
            }
            wait.end(true);
          }
        };
    List<Thread> threads = new ArrayList<>();
    for (int thread = 0; thread < 2; thread++) {
      threads.add(Threads.start("waiter", waits));
    }
    for (Thread thread : threads) {
      thread.join(60_000);
      assertFalse(thread.isAlive(), () -> List.of(thread.getStackTrace()).toString());
    }
    assertEquals(0, lost.get());
    assertSame(place, lock.tag());
    Report.Row row = places.findings().rows().get(0);
    assertEquals(
        List.of(800_000L, 400_000L, 0L),
        List.of(row.acquisitions(), row.waits().count(), row.waits().stillWaiting()));
  }

  @Test
  void aWaitThatEndsDuringAReportIsNotLost() {
    Place place = new Places(Options.parse("")).probeFor(line(1), Kind.MUTEX, false);
    OpenWait wait = (OpenWait) place.waitBegins(new FakeLock(new AtomicReference<>(place)), false);
    List<OpenWait> endsWhenRead =
        new AbstractList<>() {
          @Override
          public OpenWait get(int index) {
            wait.end(true);
            return wait;
          }

          @Override
          public int size() {
            return 1;
          }
        };
    assertEquals(1, place.summarise(endsWhenRead).row().waits().count());
  }

  @Test
  void aCrowdThatDissolvesBeforeAWaiterJoinsTurnsItAway() {
    Place place = new Places(Options.parse("")).probeFor(line(1), Kind.MUTEX, false);
    Carrier lock = new FakeLock(new AtomicReference<>(place));
    Probe.Wait last = place.waitBegins(lock, false);
    Crowd found = Crowd.of(lock);
    last.end(true);
    assertEquals(-1, found.join(lock));
    assertSame(place, lock.tag());
  }

  @Test
  void onlyTriesPassAFairLine() {
    Places places = new Places(Options.parse(""));
    Place place = places.probeFor(line(1), Kind.SEMAPHORE, true);
    Carrier lock = new FakeLock(new AtomicReference<>(place));
    Probe.Wait wait = place.waitBegins(lock, true);
    place.acquired(lock, true, false);
    place.acquired(lock, true, true);
    wait.hasShare();
    place.acquired(lock, true, true);
    wait.end(true);
    assertEquals(1, places.findings().rows().get(0).waits().mostOvertakes());
  }

  @Test
  void percentilesAreGoodToSevenPercent() {
    Durations durations = new Durations();
    for (long micros = 1; micros <= 1_000; micros++) {
      durations.add(micros * 1_000, 1);
    }
    durations.add(Long.MAX_VALUE, 1);
    Durations copy = durations.copy();
    assertEquals(1_001, copy.count());
    assertEquals(500_000, (double) copy.percentile(50), 35_000);
    assertEquals(990_000, (double) copy.percentile(99), 69_000);
  }
}
