package io.starvefree.model;

import static io.starvefree.model.Model.check;
import static io.starvefree.model.Model.spawn;
import static io.starvefree.model.Visits.How.INTERRUPTIBLY;
import static io.starvefree.model.Visits.How.TIMED;
import static io.starvefree.model.Visits.How.TRYING;
import static io.starvefree.model.Visits.How.WAITING;

import io.starvefree.model.Subject.Order;
import io.starvefree.model.Subject.Sides;
import java.util.stream.Stream;

/** Scenarios for anything with an exclusive side. In each, a lost wake-up shows as a hang. */
final class MutexScenarios {
  private MutexScenarios() {}

  static Stream<Check> checks() {
    return Stream.concat(Subject.mutexes().stream(), Subject.readWriteLocks().stream())
        .flatMap(MutexScenarios::checksOf);
  }

  private static Stream<Check> checksOf(Subject subject) {
    Stream<Check> common =
        Stream.of(
            subject.check("exclusion", MutexScenarios::exclusion),
            subject.check("timeout-against-grant", MutexScenarios::timeoutAgainstGrant),
            subject.check("interrupt-against-grant", MutexScenarios::interruptAgainstGrant),
            subject.check("neighbours-give-up", MutexScenarios::neighboursGiveUp),
            subject.check("stray-wake-ups", MutexScenarios::strayWakeUps));
    if (subject.order() == Order.NONE) {
      return common;
    }
    return Stream.concat(
        common, Stream.of(subject.check("order", lock -> order(lock, subject.order()))));
  }

  private static void exclusion(Sides lock) {
    Visits visits = new Visits(lock);
    spawn(() -> visits.write("a", WAITING));
    spawn(
        () -> {
          visits.write("b", TRYING);
          visits.write("b", WAITING);
        });
    visits.write("c", WAITING);
    visits.write("c", WAITING);
    visits.finish();
  }

  private static void timeoutAgainstGrant(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> visits.write("a", TIMED));
    spawn(() -> visits.write("b", WAITING));
    Model.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }

  private static void interruptAgainstGrant(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    Actor quitter = spawn(() -> visits.write("a", INTERRUPTIBLY));
    spawn(() -> visits.write("b", WAITING));
    Model.yieldToOthers();
    Model.interrupt(quitter);
    visits.endWrite();
    visits.finish();
  }

  /** Two cancellers, an arrival and a release all want to tend the line at once. */
  private static void neighboursGiveUp(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    spawn(() -> visits.write("a", TIMED));
    spawn(() -> visits.write("b", TIMED));
    spawn(() -> visits.write("c", WAITING));
    Model.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }

  /** Neither a spurious wake-up nor an interrupt lets a thread out of an uninterruptible wait. */
  private static void strayWakeUps(Sides lock) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    Actor woken = spawn(() -> visits.write("a", WAITING));
    Actor interrupted =
        spawn(
            () -> {
              visits.write("b", WAITING);
              check(Thread.interrupted(), "the interrupt was swallowed");
            });
    Model.yieldToOthers();
    Model.unpark(woken);
    Model.interrupt(interrupted);
    Model.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }

  private static void order(Sides lock, Order promise) {
    Visits visits = new Visits(lock);
    visits.beginWrite("h");
    visits.queue(() -> visits.write("a", WAITING));
    visits.queue(() -> visits.write("b", WAITING));
    visits.endWrite();
    // Where the promise lets this newcomer overtake, it stays out of the log.
    boolean strict = promise == Order.ARRIVAL;
    if (!visits.write(strict ? "c" : "", TRYING)) {
      visits.write(strict ? "c" : "", WAITING);
    }
    visits.finish();
    visits.checkOrder(strict ? "habc" : "hab");
  }
}
