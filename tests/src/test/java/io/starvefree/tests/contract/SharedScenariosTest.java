package io.starvefree.tests.contract;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.lab.check.scenarios.Exclusion;
import io.starvefree.lab.check.scenarios.Interrupts;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Timeouts;
import io.starvefree.lab.check.scenarios.Visibility;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases that {@code check} puts to any lock, on every primitive. */
class SharedScenariosTest {
  static Stream<Arguments> cases() {
    return Stream.of(Exclusion.scenarios(), Visibility.scenarios(), Interrupts.scenarios())
        .flatMap(SharedScenariosTest::onEach);
  }

  static Stream<Arguments> timeouts() {
    return onEach(Timeouts.scenarios());
  }

  private static Stream<Arguments> onEach(List<Scenario> scenarios) {
    return scenarios.stream()
        .flatMap(scenario -> Primitives.all().stream().map(each -> arguments(each, scenario)));
  }

  /** These mostly wait for time to pass, so several can run at once. */
  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("timeouts")
  @Execution(ExecutionMode.CONCURRENT)
  void timesOut(Primitive primitive, Scenario scenario) throws Exception {
    holds(primitive, scenario);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("cases")
  void holds(Primitive primitive, Scenario scenario) throws Exception {
    try {
      scenario.run(primitive.subject());
    } catch (AssertionError failure) {
      throw new AssertionError(primitive + ": " + scenario + ": " + failure.getMessage(), failure);
    }
  }
}
