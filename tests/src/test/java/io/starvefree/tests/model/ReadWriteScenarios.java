package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.TIMED;
import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import io.starvefree.tests.model.Subject.Order;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Scenarios that mix readers and writers, and ask more than any lock has to promise. */
final class ReadWriteScenarios {
  private ReadWriteScenarios() {}

  static Stream<Check> checks() {
    return Subject.readWriteLocks().stream().flatMap(ReadWriteScenarios::checksOf);
  }

  private static Stream<Check> checksOf(Subject subject) {
    Stream.Builder<Check> checks = Stream.builder();
    checks
        .add(subject.check("readers-share", ReadWriteScenarios::readersShare))
        .add(subject.check("writer-gives-up", ReadWriteScenarios::writerGivesUp))
        .add(
            subject.check(
                "writer-timeout-against-unlock", ReadWriteScenarios::timeoutAgainstUnlock));
    if (subject.order() == Order.ARRIVAL) {
      checks.add(subject.check("mixed-order", ReadWriteScenarios::mixedOrder));
    }
    if (subject.name().equals("PhaseFair")) {
      checks.add(subject.check("phases-alternate", ReadWriteScenarios::phasesAlternate));
    }
    return checks.build();
  }

  /** Neither reader leaves until both are in. */
  private static void readersShare(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> readUntilJoined(visits, "a", "b"));
    spawn(() -> readUntilJoined(visits, "b", "a"));
    Stage.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }

  private static void readUntilJoined(Visits visits, String who, String other) {
    visits.beginRead(who);
    Stage.until(() -> visits.room.saw(other));
    visits.endRead();
  }

  /** A reader behind a writer that times out gets in with no release to help it. */
  static void writerGivesUp(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginRead("h");
    spawn(() -> check(!visits.write("a", TIMED), "a writer entered beside a reader"));
    spawn(() -> visits.read("b", WAITING));
    Stage.joinAll();
    visits.endRead();
    visits.finish();
  }

  /** The only writer in line gives up as its turn comes, and no later one clears up after it. */
  private static void timeoutAgainstUnlock(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    long nanos = ThreadLocalRandom.current().nextBoolean() ? 1 : Stage.BRIEFLY;
    spawn(
        () -> {
          if (lock.write().tryLock(nanos, TimeUnit.NANOSECONDS)) {
            lock.write().unlock();
          }
        });
    Stage.yieldToOthers();
    visits.endWrite();
    Stage.joinAll();
    check(visits.read("h", TRYING), "the idle lock refuses a reader");
    visits.finish();
  }

  private static void mixedOrder(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginRead("h");
    visits.queue(() -> visits.write("a", WAITING));
    visits.queue(() -> visits.read("b", WAITING));
    visits.endRead();
    visits.write("c", WAITING);
    visits.finish();
    visits.checkOrder("habc");
  }

  /** After a writer, a waiting reader goes before a writer that has waited longer. */
  private static void phasesAlternate(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    visits.queue(() -> visits.write("w", WAITING));
    visits.queue(() -> visits.read("r", WAITING));
    visits.endWrite();
    visits.finish();
    visits.checkOrder("hrw");
  }
}
