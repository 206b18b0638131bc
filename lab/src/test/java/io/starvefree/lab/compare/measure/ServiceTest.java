package io.starvefree.lab.compare.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.workload.Load;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Worker;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A service's timetable, the search for its highest rate, and the reasons for missing a rate. */
@Timeout(120)
class ServiceTest {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1_000 * MILLI;
  private static final Cell SERVICE = service(32, 10_000, 0);

  @Test
  void requestsThatAStalledLockHeldBackCountFromWhenTheyWereDue() throws InterruptedException {
    ReentrantLock lock = new ReentrantLock();
    long rate = 1_000_000;
    Load load =
        Load.of(entry(lock), Idle.DEFAULT, SERVICE.shape(), new Mix(100, 0, 0), 1, false, rate);
    Worker worker = load.workers().get(0);
    Thread thread = Threads.daemon(worker::run);
    long start;
    long end;
    lock.lock();
    try {
      thread.start();
      Await.until("the first request to wait", lock::hasQueuedThreads);
      start = System.nanoTime();
      worker.startMeasuring(start);
      Thread.sleep(20);
      end = System.nanoTime();
      worker.stopMeasuring(end);
      worker.stop();
    } finally {
      lock.unlock();
    }
    thread.join();

    Waits responses = Waits.of(load.workers());
    assertEquals(1, worker.operations());
    assertEquals(1, responses.samples() / ((end - start) * 1e-9 * rate), 0.01);
    assertTrue(responses.p50() > 0.45 * (double) (end - start), responses::toString);
    assertTrue(responses.max() > 0.99 * (double) (end - start), responses::toString);
  }

  @Test
  void theRequestsThatFallDueMatchTheRateWhateverBecomesOfThem() throws InterruptedException {
    Measurement result = run(service(4, 0, 0).at(50_000), 200 * MILLI);
    assertEquals(
        1, result.waits().samples() / (50_000e-9 * (double) result.counts().nanos()), 0.15);
  }

  @Test
  void aResponseIncludesItsSleep() throws InterruptedException {
    Measurement result = run(service(16, 0, 0).sleeping(2 * MILLI).at(2_000), 100 * MILLI);
    assertTrue(result.waits().p50() >= 2 * MILLI, result::toString);
  }

  @Test
  void threadsThatSleepForLongStopWithTheTrial() throws InterruptedException {
    Cell loop = new Cell(4, 100, new Effort(0, 0), new Effort(0, 0), Shape.LOOP);
    for (Cell cell : List.of(loop, SERVICE.at(1_000))) {
      Measurement result = run(cell.sleeping(1_000_000 * SECOND), 10 * MILLI);
      assertEquals(0, result.counts().operations(), result::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {400, 9_000, 27_300, 49_000, 50_000})
  void theSearchFindsTheHighestRateToWithinTwoPercent(long highest) throws InterruptedException {
    long found =
        search(rate -> rate <= highest ? done(rate, rate, MILLI) : done(rate, rate, 11 * MILLI))
            .highestRate();
    assertTrue(
        highest == 400 ? found == 0 : found <= highest && found * 1.02 >= highest,
        "found " + found);
  }

  @Test
  void oneStallAtALowRateDoesNotMisleadTheSearch() throws InterruptedException {
    Search search =
        search(rate -> done(rate, rate, rate == 10_000 || rate > 30_000 ? SECOND : MILLI));
    assertEquals(30_000, search.highestRate());
  }

  @Test
  void aRateThatWasNotKeptUpWithFailsHoweverShortItsResponses() throws InterruptedException {
    long found = search(rate -> done(rate, Math.min(rate, 19_000), MILLI)).highestRate();
    assertEquals(20_000, (double) found, 400);
  }

  @Test
  void oneStallDoesNotCapTheSearch() throws InterruptedException {
    AtomicBoolean stalled = new AtomicBoolean();
    Search search =
        search(
            rate -> {
              boolean stalls = rate == 20_000 && !stalled.getAndSet(true);
              return done(rate, rate, stalls || rate > 26_000 ? 50 * MILLI : MILLI);
            });
    assertEquals(26_000, (double) search.highestRate(), 520);
  }

  @Test
  void aFaultEndsTheSearch() throws InterruptedException {
    Measurement broken = Measurement.unfinished(Status.BROKEN, "overlap");
    assertEquals(broken, Search.run(SERVICE.searching(MILLI), 50_000, cell -> broken));
  }

  @Test
  void aMissedRateIsPutDownToItsCause() {
    assertEquals("", missed(SERVICE.at(3_000), done(2_900, 2_890, MILLI)));
    assertEquals(
        "delivered 12 of 3k a second: a hold of 80ms caps any mutex at 12.5 a second",
        missed(service(32, 80 * MILLI, 0).at(3_000), done(3_000, 12, SECOND)));
    assertEquals(
        "delivered 12 of 3k a second: an operation takes 80ms, which caps 1 thread at 12.5 a second",
        missed(service(1, 0, 0).sleeping(80 * MILLI).at(3_000), done(3_000, 12, SECOND)));
    assertTrue(
        missed(service(10_000, 0, SECOND).at(3_000), done(3_000, 12, SECOND))
            .contains("its work needs 3000 cores"));
    assertTrue(
        missed(SERVICE.at(3_000), done(3_000, 12, SECOND)).contains("were waiting for the lock"));
  }

  @Test
  void aStarvedRequestHasMissedItsRateToo() {
    Cell cell =
        new Cell(
            1,
            100,
            new Effort(1, 100_000),
            new Effort(0, 0),
            Shape.requesting(RequestKind.POOL, 0));
    assertEquals("", missed(cell, done(1_900, 9_000, MILLI)));
    assertTrue(
        missed(cell, done(12, 9_000, SECOND))
            .startsWith(
                "served the request 12 times a second, where serving in order allows about 2k"));
  }

  private static String missed(Cell cell, Measurement result) {
    Tally tally = new Tally();
    tally.add(result, true);
    return tally.toRow(entry(new ReentrantLock()), cell, null, null).missedRate();
  }

  private static Search search(LongFunction<Measurement> service) throws InterruptedException {
    return Search.run(SERVICE.searching(10 * MILLI), 50_000, cell -> service.apply(cell.rate()))
        .search();
  }

  /** One second, in which so many requests fell due and so many operations ended. */
  private static Measurement done(long due, long ended, long p99Nanos) {
    double p99 = (double) p99Nanos;
    return new Measurement(
        Status.OK,
        "",
        new Counts(ended, SECOND, 0, 0, 0),
        new Waits(1, 1, p99, p99, p99, p99, (double) due),
        null);
  }

  private static Cell service(int threads, long holdNanos, long thinkNanos) {
    return new Cell(
        threads,
        100,
        new Effort(0, holdNanos),
        new Effort(0, thinkNanos),
        Shape.service(Kind.MUTEX, 0));
  }

  private static Measurement run(Cell cell, long nanos) throws InterruptedException {
    Settings settings =
        new Settings(
            1, 0, 0, 60 * SECOND, false, 0, Idle.DEFAULT, false, 0, List.of(), 2, false, false);
    return new Trial(entry(new ReentrantLock()), settings, cell, false).run(0, nanos);
  }

  private static LockEntry entry(Object lock) {
    return new LockEntry("test", Kind.MUTEX, Waiting.UNKNOWN, "", idle -> lock);
  }
}
