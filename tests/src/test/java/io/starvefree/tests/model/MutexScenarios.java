package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Visits;
import io.starvefree.tests.model.Subject.Order;
import java.util.stream.Stream;

/** The scenarios that the simulator brings for any lock, and the order of a mutex's waiters. */
final class MutexScenarios {
  private MutexScenarios() {}

  static Stream<Check> checks() {
    return Stream.concat(
        Subject.mutexes().stream().flatMap(subject -> checksOf(subject, LockScenario.Kind.MUTEX)),
        Subject.readWriteLocks().stream()
            .flatMap(subject -> checksOf(subject, LockScenario.Kind.READ_WRITE)));
  }

  private static Stream<Check> checksOf(Subject subject, LockScenario.Kind kind) {
    boolean hasConditions = subject.name().matches("StarveFree(ReadWrite)?Lock/.*");
    Stream<Check> common =
        Stream.of(LockScenario.values())
            .filter(
                scenario ->
                    scenario.suits(kind) && (hasConditions || scenario != LockScenario.CONDITION))
            .map(scenario -> subject.check(scenario.label(), scenario::playOn));
    if (subject.order() == Order.NONE) {
      return common;
    }
    return Stream.concat(
        common, Stream.of(subject.check("order", lock -> order(lock, subject.order()))));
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
