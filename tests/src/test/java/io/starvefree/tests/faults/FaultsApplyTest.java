package io.starvefree.tests.faults;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Keeps the fault set in step with the sources, without the time that running it takes. */
@Tag("slow")
class FaultsApplyTest {
  @ParameterizedTest
  @Execution(ExecutionMode.CONCURRENT)
  @FieldSource("io.starvefree.tests.faults.FaultRun#ALL")
  void stillAppliesAndCompiles(Fault fault, @TempDir Path scratch) {
    assertDoesNotThrow(() -> fault.compileInto(scratch));
  }
}
