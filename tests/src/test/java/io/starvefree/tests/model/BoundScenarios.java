package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.TIMED;
import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.simulator.internal.inside.Player;
import io.starvefree.simulator.internal.inside.Script;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bound on overtaking, at 0, 1 and 2, with a patience too long to help.
 *
 * <p>An acquisition counts as an overtake if its victim was seen in line before it began and has
 * not entered when it ends. One of the two is always a writer, so the victim cannot have been
 * granted the lock and merely be slow to wake.
 */
final class BoundScenarios {
  private int bound;
  private final Visits visits;
  private final Predicate<Thread> isQueued;

  private BoundScenarios(int bound, Sides lock, Predicate<Thread> isQueued) {
    this.bound = bound;
    this.visits = new Visits(lock);
    this.isQueued = isQueued;
  }

  static Stream<Check> checks() {
    Stream<Check> bounds = IntStream.rangeClosed(0, 2).boxed().flatMap(BoundScenarios::checksOf);
    return Stream.concat(bounds, Stream.concat(fastOvertakes(), guests()));
  }

  /** Under the default policy, a thread at its first wait is a guest, and nobody overtakes it. */
  private static Stream<Check> guests() {
    return Stream.of(
        new Check(
            "StarveFreeLock/standard/guest-behind-another",
            2,
            () -> mutex(Fairness.standard()).withBoundOfZero().secondInLine()),
        new Check(
            "StarveFreeReadWriteLock/standard/guest-among-readers",
            2,
            () -> readWrite(Fairness.standard()).withBoundOfZero().writerAmongReaders()));
  }

  private BoundScenarios withBoundOfZero() {
    bound = 0;
    return this;
  }

  /** The 33rd overtake is the first to take the fast path. */
  private static Stream<Check> fastOvertakes() {
    Fairness forty = Subject.boundOf(40);
    return Stream.of(
        new Check(
            "StarveFreeLock/bound-40/fast-overtakes", 1, () -> mutex(forty).readerAmongWriters()),
        new Check(
            "StarveFreeReadWriteLock/bound-40/fast-overtakes",
            1,
            () -> readWrite(forty).readerAmongWriters()));
  }

  private static Stream<Check> checksOf(int bound) {
    Fairness fairness = Subject.boundOf(bound);
    String main = "StarveFreeReadWriteLock/bound-" + bound + "/overtakes-";
    int weight = Subject.PARK_WEIGHT;
    return Stream.of(
        new Check(
            "StarveFreeLock/bound-" + bound + "/overtakes",
            weight,
            () -> mutex(fairness).secondInLine()),
        new Check(
            main + "of-a-writer-by-readers",
            weight,
            () -> readWrite(fairness).writerAmongReaders()),
        new Check(
            main + "of-a-reader-by-writers",
            weight,
            () -> readWrite(fairness).readerAmongWriters()),
        new Check(main + "of-the-second-in-line", weight, () -> readWrite(fairness).secondInLine()),
        new Check(
            main + "when-a-neighbour-gives-up",
            weight,
            () -> readWrite(fairness).neighbourGivesUp()));
  }

  private static BoundScenarios mutex(Fairness fairness) {
    StarveFreeLock lock = new StarveFreeLock(fairness);
    Sides sides = new Sides(lock, lock, () -> lock.getQueueLength());
    return new BoundScenarios(
        fairness.maxOvertakes(), sides, thread -> lock.hasQueuedThread(thread));
  }

  private static BoundScenarios readWrite(Fairness fairness) {
    return of(new StarveFreeReadWriteLock(fairness));
  }

  static BoundScenarios of(StarveFreeReadWriteLock lock) {
    return new BoundScenarios(
        lock.getFairness().maxOvertakes(),
        MainLockScenarios.sides(lock),
        thread -> lock.hasQueuedThread(thread));
  }

  /** Two floods of readers, while a read is held so that only the bound can stop them. */
  void writerAmongReaders() {
    visits.beginRead("");
    visits.queue(() -> visits.write("v", WAITING));
    Script flood =
        () -> {
          for (int i = 0; i <= bound; i++) {
            visits.read("x", TRYING);
          }
        };
    Player first = spawn(flood);
    Player second = spawn(flood);
    Stage.join(first);
    Stage.join(second);
    visits.endRead();
    finish();
  }

  private void readerAmongWriters() {
    visits.beginWrite("");
    Player victim = spawn(() -> visits.read("v", WAITING));
    Stage.yieldToOthers();
    visits.endWrite();
    barge(() -> isQueued.test(victim));
    finish();
  }

  /** The victim's count must not start afresh when the thread ahead of it is served. */
  private void secondInLine() {
    visits.beginWrite("");
    visits.queue(() -> visits.write("", WAITING));
    Player victim = spawn(() -> visits.write("v", WAITING));
    Stage.until(() -> isQueued.test(victim));
    visits.endWrite();
    barge(() -> true);
    finish();
  }

  /** Nor when another waiter comes and goes. */
  private void neighbourGivesUp() {
    visits.beginRead("");
    spawn(() -> visits.write("", TIMED));
    Player victim = spawn(() -> visits.write("v", WAITING));
    Stage.until(() -> isQueued.test(victim));
    Stage.join(
        spawn(
            () -> {
              for (int i = 0; i <= bound + 1; i++) {
                visits.read("x", TRYING);
                Stage.yieldToOthers();
              }
            }));
    visits.endRead();
    finish();
  }

  private void barge(BooleanSupplier victimHasArrived) {
    for (int i = 0; i <= bound + 1; i++) {
      String mark = victimHasArrived.getAsBoolean() ? "x" : "";
      if (!visits.write(mark, TRYING)) {
        visits.write(mark, WAITING);
      }
    }
  }

  private void finish() {
    visits.finish();
    checkOvertakes(visits.room.log(), bound);
  }

  /** The log has an x for each acquisition that began after the victim, v, had arrived. */
  static void checkOvertakes(String log, int bound) {
    int overtakes = log.indexOf('v');
    check(overtakes >= 0, "the victim never entered");
    check(overtakes <= bound, "overtaken " + overtakes + " times, with a bound of " + bound);
  }
}
