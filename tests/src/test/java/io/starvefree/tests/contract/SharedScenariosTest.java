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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases that {@code check} puts to any lock, on every primitive. */
class SharedScenariosTest {
  static Stream<Arguments> cases() {
    return Stream.of(
            Exclusion.scenarios(),
            Visibility.scenarios(),
            Timeouts.scenarios(),
            Interrupts.scenarios())
        .flatMap(List::stream)
        .flatMap(scenario -> Primitives.all().stream().map(each -> arguments(each, scenario)));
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
