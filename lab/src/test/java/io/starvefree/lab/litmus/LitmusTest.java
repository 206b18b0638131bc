package io.starvefree.lab.litmus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.Main;
import io.starvefree.lab.litmus.StressResult.Count;
import io.starvefree.simulator.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.StateCase;
import org.openjdk.jcstress.infra.runners.TestList;

class LitmusTest {
  private static final Simulator SIMULATOR = new Simulator().runs(200);
  private static final StressResult CLEAN = result(Expect.FORBIDDEN, 0);

  @ParameterizedTest
  @EnumSource
  void theRightVariantForbidsWhatTheBrokenOneAllows(Lesson lesson) {
    List<String> bad = outcomes(lesson.broken, Expect.ACCEPTABLE_INTERESTING);
    assertFalse(bad.isEmpty());
    assertEquals(bad, outcomes(lesson.right, Expect.FORBIDDEN));
  }

  @ParameterizedTest
  @EnumSource
  void theSimulatorShowsEveryFaultWithNoSecondProcessor(Lesson lesson) {
    String text = print(lesson, Optional.empty(), Optional.empty(), true);
    assertTrue(text.contains("reached - BAD") && text.contains("fails like this: 1 "), text);
    assertTrue(text.contains("never - BAD") && text.contains("Not run on the processor"), text);
  }

  @ParameterizedTest
  @EnumSource
  void theLinesShownAreTheLinesRun(Lesson lesson) throws IOException {
    String file = lesson.broken.test().getEnclosingClass().getName().replace('.', '/');
    String[] classes =
        Files.readString(Path.of("src/main/java", file + ".java"))
            .replaceAll("//.*|\\s", "")
            .split("class(Broken|Right)", -1);
    List<Lesson.Variant> variants = List.of(lesson.broken, lesson.right);
    for (int i = 0; i < variants.size(); i++) {
      for (String line : variants.get(i).code().lines().toList()) {
        assertTrue(classes[i + 1].contains(line.replaceAll("^\\w+:|\\s", "")), line);
      }
    }
  }

  @Test
  void saysHowOftenTheBrokenVariantWentWrong() {
    String text = print(result(Expect.ACCEPTABLE_INTERESTING, 7), CLEAN, true);
    assertTrue(text.contains("went wrong in 7 of 1,007 tries"), text);
  }

  @Test
  void saysSoWhenTheProcessorDidNotShowIt() {
    String text = print(result(Expect.ACCEPTABLE_INTERESTING, 0), CLEAN, true);
    assertTrue(text.contains("Not shown on this processor"), text);
  }

  @Test
  void failsOnAForbiddenOutcome() {
    String text = print(CLEAN, result(Expect.FORBIDDEN, 1), false);
    assertTrue(text.contains("FAILED: forbidden outcome"), text);
  }

  @Test
  void failsOnAVariantThatDidNotRun() {
    String text = print(StressResult.notRun("skipped"), CLEAN, false);
    assertTrue(text.contains("FAILED: did not run"), text);
  }

  @Test
  void refusesAnUnknownLessonAndListsTheKnownOnes() {
    StringWriter err = new StringWriter();
    assertEquals(2, Main.commandLine().setErr(new PrintWriter(err)).execute("litmus", "nope"));
    assertEquals(1, err.toString().lines().count());
    assertTrue(err.toString().contains("lost-wake-up"), err.toString());
  }

  private static List<String> outcomes(Lesson.Variant variant, Expect expect) {
    return TestList.getInfo(variant.test().getCanonicalName()).cases().stream()
        .filter(outcome -> outcome.expect() == expect)
        .map(StateCase::matchPattern)
        .toList();
  }

  private static StressResult result(Expect bad, long times) {
    return new StressResult(
        List.of(new Count("0", Expect.ACCEPTABLE, 1000, "fine"), new Count("1", bad, times, "bad")),
        Optional.empty());
  }

  private static String print(StressResult broken, StressResult right, boolean passes) {
    return print(Lesson.PUBLICATION, Optional.of(broken), Optional.of(right), passes);
  }

  private static String print(
      Lesson lesson, Optional<StressResult> broken, Optional<StressResult> right, boolean passes) {
    LessonReport report =
        new LessonReport(
            lesson,
            new LessonReport.Trial(SIMULATOR.test(lesson.broken.test()), broken),
            new LessonReport.Trial(SIMULATOR.test(lesson.right.test()), right));
    assertEquals(passes, report.passed());
    StringWriter text = new StringWriter();
    report.print(new PrintWriter(text));
    return text.toString().replaceAll("\\s+", " ");
  }
}
