package io.starvefree.tests.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the harness without Spin. The cases of limits.pml test it against the real verifier. */
class HarnessTest {
  private static final String CLEAN =
      "Full statespace search for:\nState-vector 100 byte, depth reached 99, errors: 0\n";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "0, '', HOLDS",
    "0, 'error: max search depth too small', OUT_OF_DEPTH",
    "0, 'pan: reached -DMEMLIM bound', OUT_OF_MEMORY",
    "0, 'pan: out of memory', OUT_OF_MEMORY",
    "0, 'Warning: Search not completed', ERROR",
    "137, '', ERROR",
    "0, 'pan:1: assertion violated - invalid array index', ERROR"
  })
  void aCountOfNoErrorsIsNotEnoughToPass(int exitCode, String line, Verdict verdict) {
    assertEquals(verdict, Verdict.of(exitCode, line + "\n" + CLEAN));
  }

  @Test
  void silenceDoesNotPass() {
    assertEquals(Verdict.ERROR, Verdict.of(0, ""));
  }

  @Test
  void aDeclarationMayGoOnInAnIndentedLine() throws IOException {
    Case fault = read("// @fault no-wait [N=2]\n//     holds: safety a; starves: b").get(0);
    assertEquals("model/no-wait", fault.name());
    assertEquals(Map.of("N", "2", "NO_WAIT", "1"), fault.settings());
    assertEquals(
        Map.of("safety", Verdict.HOLDS, "a", Verdict.HOLDS, "b", Verdict.STARVES),
        fault.expected());
  }

  @ParameterizedTest
  @CsvSource({
    "'// nothing', declares no case",
    "'// @cas a [] holds: safety', expected `// @case",
    "'// @case a [] holds:', expected `VERDICT",
    "'// @case a [] out-of-memory: safety', expected holds",
    "'// @case a [] holds: safety; breaks: safety', two verdicts",
    "'// @fault a [] holds: safety', must be caught",
    "'// @case a [] holds: x\n// @deep a [] holds: x', name is taken"
  })
  void aBadDeclarationIsRefused(String text, String problem) {
    String message = assertThrows(IllegalArgumentException.class, () -> read(text)).getMessage();
    assertTrue(message.contains(problem), message);
  }

  private List<Case> read(String text) throws IOException {
    Files.writeString(directory.resolve("model.pml"), text + "\n");
    return Case.readAll(directory);
  }
}
