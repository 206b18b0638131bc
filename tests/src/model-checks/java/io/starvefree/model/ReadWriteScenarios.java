package io.starvefree.model;

import static io.starvefree.model.Model.check;
import static io.starvefree.model.Model.spawn;
import static io.starvefree.model.Visits.How.TIMED;
import static io.starvefree.model.Visits.How.TRYING;
import static io.starvefree.model.Visits.How.WAITING;

import io.starvefree.model.Subject.Order;
import io.starvefree.model.Subject.Sides;
import java.util.stream.Stream;

/** Scenarios that mix readers and writers. */
final class ReadWriteScenarios {
  private ReadWriteScenarios() {}

  static Stream<Check> checks() {
    return Subject.readWriteLocks().stream().flatMap(ReadWriteScenarios::checksOf);
  }

  private static Stream<Check> checksOf(Subject subject) {
    Stream.Builder<Check> checks = Stream.builder();
    checks
        .add(subject.check("mixed-exclusion", ReadWriteScenarios::mixedExclusion))
        .add(subject.check("readers-share", ReadWriteScenarios::readersShare))
        .add(subject.check("writer-gives-up", ReadWriteScenarios::writerGivesUp))
        .add(subject.check("writer-timeout-against-drain", ReadWriteScenarios::timeoutAgainstDrain))
        .add(
            subject.check(
                "writer-timeout-against-unlock", ReadWriteScenarios::timeoutAgainstUnlock))
        .add(subject.check("reader-timeout-against-grant", ReadWriteScenarios::readerTimeout));
    if (subject.order() == Order.ARRIVAL) {
      checks.add(subject.check("mixed-order", ReadWriteScenarios::mixedOrder));
    }
    if (subject.name().equals("PhaseFair")) {
      checks.add(subject.check("phases-alternate", ReadWriteScenarios::phasesAlternate));
    }
    return checks.build();
  }

  static void mixedExclusion(Sides lock) {
    Visits visits = new Visits(lock);
    spawn(
        () -> {
          visits.read("a", WAITING);
          visits.write("a", TRYING);
        });
    spawn(
        () -> {
          visits.read("b", TRYING);
          visits.write("b", WAITING);
        });
    visits.write("c", WAITING);
    visits.read("c", WAITING);
    visits.finish();
  }

  /** Neither reader leaves until both are in. */
  private static void readersShare(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> readUntilJoined(visits, "a", "b"));
    spawn(() -> readUntilJoined(visits, "b", "a"));
    Model.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }

  private static void readUntilJoined(Visits visits, String who, String other) {
    visits.beginRead(who);
    Model.until(() -> visits.room.saw(other));
    visits.endRead();
  }

  /** A reader behind a writer that times out gets in with no release to help it. */
  static void writerGivesUp(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginRead("h");
    spawn(() -> check(!visits.write("a", TIMED), "a writer entered beside a reader"));
    spawn(() -> visits.read("b", WAITING));
    Model.joinAll();
    visits.endRead();
    visits.finish();
  }

  /** A writer times out as the last reader leaves, with a reader and a writer close behind. */
  static void timeoutAgainstDrain(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginRead("h");
    spawn(
        () -> {
          visits.write("a", TIMED);
          visits.write("a", WAITING);
        });
    spawn(() -> visits.read("b", WAITING));
    Model.yieldToOthers();
    visits.endRead();
    visits.finish();
  }

  /** The only writer in line gives up as its turn comes, and no later one clears up after it. */
  private static void timeoutAgainstUnlock(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> visits.write("a", TIMED));
    Model.yieldToOthers();
    visits.endWrite();
    Model.joinAll();
    check(visits.read("h", TRYING), "the idle lock refuses a reader");
    visits.finish();
  }

  private static void readerTimeout(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> visits.read("a", TIMED));
    spawn(() -> visits.read("b", WAITING));
    spawn(() -> visits.write("c", WAITING));
    Model.yieldToOthers();
    visits.endWrite();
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
