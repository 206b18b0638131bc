package io.starvefree.tests.faults;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.tests.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants each fault and shows which test catches it. Its name keeps it out of the usual build. */
class FaultRun {
  static final List<Fault> ALL =
      Stream.of(
              Faults.ALL,
              SpinFaults.ALL,
              PermitFaults.ALL,
              CombiningFaults.ALL,
              OwnThreadsFaults.ALL)
          .flatMap(List::stream)
          .toList();

  static List<Fault> chosen() {
    List<String> names = List.of(System.getProperty("faults", "").strip().split("[, ]+", -1));
    if (names.equals(List.of(""))) {
      return ALL;
    }
    List<String> known = ALL.stream().map(Fault::name).toList();
    for (String name : names) {
      assertTrue(known.contains(name), "unknown fault '" + name + "'; choose from " + known);
    }
    return ALL.stream().filter(fault -> names.contains(fault.name())).toList();
  }

  @ParameterizedTest
  @MethodSource("chosen")
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void isCaught(Fault fault, @TempDir Path scratch) throws Exception {
    Path logs = Files.createDirectories(Jvm.PROJECT.resolve("tests/target/faults"));
    fault.compileInto(scratch);
    Optional<String> failure =
        fault.checker().firstFailure(fault.tests(), scratch, logs.resolve(fault + ".log"));
    System.out.printf(
        "%-32s %s%n", fault, failure.map(test -> "caught by " + test).orElse("SURVIVED"));
    assertTrue(failure.isPresent(), fault + " survived " + fault.tests());
  }
}
