package io.starvefree.lab.litmus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.litmus.StressResult.Count;
import io.starvefree.lab.testing.Run;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Report.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jcstress.annotations.Expect;

/** {@code litmus --class}, but for the runs themselves. */
class OwnTestReportTest {
  private static final Count SEEN = new Count("0", Expect.ACCEPTABLE, 1_000, "");

  private static String print(Verdict verdict, int status, Count... counts) {
    List<Report.Outcome> reached =
        List.of(
            new Report.Outcome("0", 1, Report.Grade.ACCEPTABLE, ""),
            new Report.Outcome("11", 1, Report.Grade.INTERESTING, "two\nlines"));
    OwnTestReport report =
        new OwnTestReport(
            "Mine",
            3,
            new Report(
                verdict,
                "why",
                true,
                2,
                0,
                reached,
                List.of(),
                List.of(),
                List.of("A gap."),
                List.of()),
            Optional.of(new StressResult(List.of(counts), Optional.empty()))
                .filter(result -> counts.length > 0));
    assertEquals(status, report.status());
    StringWriter text = new StringWriter();
    report.print(new PrintWriter(text));
    return text.toString().replaceAll("\\s+", " ");
  }

  @Test
  void aPatternThatOnlyTheSimulatorMatchedIsNotCalledUnreached() {
    String text =
        print(Verdict.PASS, 0, SEEN, new Count("1.", Expect.ACCEPTABLE_INTERESTING, 0, ""));
    assertTrue(text.contains("reached 1,000 acceptable [0] reached 0 interesting [11]"), text);
    assertTrue(text.contains("not covered: A gap."), text);
    assertFalse(text.contains("never"), text);
  }

  @Test
  void eitherSideCanFailTheTest() {
    assertTrue(print(Verdict.FAIL, 1, SEEN).contains("broken all the same"));
    Count bad = new Count("2", Expect.FORBIDDEN, 5, "");
    assertTrue(print(Verdict.PASS, 1, SEEN, bad).contains("never 5 forbidden [2]"));
    assertTrue(print(Verdict.REFUSED, 1, SEEN, bad).contains("- 5 forbidden [2]"));
    assertTrue(print(Verdict.REFUSED, 2, SEEN).contains("REFUSED: why"));
  }

  @Test
  void tooFewProcessorsAreNoFailure() {
    assertTrue(print(Verdict.PASS, 0).contains("Not run on the processor: the test has 3 threads"));
  }

  @Test
  void badUsageIsRefused(@TempDir Path folder) throws IOException {
    Run.inProcess("litmus", "polling", "--class", "Mine").refused("not both");
    Run.inProcess("litmus", "--classpath", ".").refused("needs --class");
    Run.inProcess("litmus", "--class", "java.lang.String").refused("has no @JCStressTest");
    Path file =
        Files.writeString(
            folder.resolve("Shy.java"),
            """
            package mine;
            import org.openjdk.jcstress.annotations.*;
            @JCStressTest @State
            class Shy { @Actor void act(org.openjdk.jcstress.infra.results.I_Result r) {} }
            """);
    String err = Run.inProcess("litmus", file.toString()).exited(2).err();
    assertTrue(err.contains("should be public") && err.contains("cannot run mine.Shy"), err);
  }
}
