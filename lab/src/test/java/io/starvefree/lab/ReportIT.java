package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.Browser;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages that the packaged jar writes, as a browser draws them. */
class ReportIT {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aSweepIsDrawnAndAUsersTextStaysText() throws Exception {
    Path page = folder.resolve("compare.html");
    Run run =
        Run.of(
            Run.jar(
                "compare --sweep hold --hold 0,10us --latency --threads 2 --rounds 2 --warmup 0 --duration 30ms --locks backoff --html",
                page,
                "--class",
                FaultyLocks.Throws.class.getName(),
                "--classpath",
                FaultyLocks.CLASSPATH));
    String sentence = run.exited(1).linesOf("With 2 threads,").get(0);

    String body = Browser.render(page);

    assertShows(
        body,
        "data-charts=\"8\"",
        "Throughput against threads",
        "Throughput against hold time",
        "CPU cost against hold time",
        "Wait percentiles",
        "Throughput against longest wait",
        ">backoff</text>",
        ">backoff:spin</text>",
        "99th percentile of the wait against hold time",
        "Bars span the rounds",
        sentence,
        "starvefree compare --sweep hold",
        Runtime.version().toString(),
        FaultyLocks.MARKUP.replace("<", "&lt;").replace(">", "&gt;"));
    assertFalse(body.contains("<img") || body.contains("NaN") || body.contains("undefined"), body);
  }

  @Test
  void aPartOfTheSuiteEndsInMeansAndIsDrawn() throws Exception {
    Path page = folder.resolve("suite.html");
    Path csv = folder.resolve("suite.csv");
    Run run =
        Run.of(
            Run.jar(
                "compare --suite --workload mutex,queue --threads 17,64 --locks starvefree-mutex --rounds 1 --warmup 0 --duration 50ms --format csv --output",
                csv,
                "--html",
                page));
    run.exited(0).onlyProgressOnError();

    assertEquals(
        1, run.linesOf("queue: 1 producer and 16 consumers, capacity 64,").size(), run.out());
    assertEquals(2, run.linesOf("starvefree-mutex").size(), run.out());
    assertTrue(run.linesOf("default").get(0).matches("default +2 .*"), run.out());
    assertTrue(Files.readString(csv).contains(",queue,1,1,16,64,0,"));
    String body = Browser.render(page);
    assertShows(
        body, "data-charts=\"2\"", "Geometric means", "Longest operation", ">JDK unfair</text>");
    assertFalse(body.contains("NaN") || body.contains("undefined"), body);
  }

  @Test
  @Tag("slow")
  void theSuitesRequestsStandApartInEveryFormat() throws Exception {
    Path page = folder.resolve("requests.html");
    Path file = folder.resolve("requests.csv");
    Run run =
        Run.of(
            Run.jar(
                "compare --suite --workload mutex,request --threads 2 --policies default,fair --rounds 1 --warmup 0 --duration 100ms --format csv --output",
                file,
                "--html",
                page));
    run.exited(0).onlyProgressOnError();

    assertEquals(1, run.linesOf("request: a write beside 2 busy readers,").size(), run.out());
    assertEquals(
        2,
        run.linesOf("default").stream().filter(row -> row.matches("default +1 .*")).count(),
        run.out());
    List<String> lines = Files.readAllLines(file);
    assertTrue(
        lines.get(0).contains(",longest_op_to_unfair,request,wait_samples,"), lines::toString);
    assertTrue(
        lines.get(4).matches("1,jdk-fair,.*,request,.*,write,\\d+,1,1,1,,,,.*"), lines::toString);
    String body = Browser.render(page);
    assertShows(
        body,
        "data-charts=\"4\"",
        "A request beside busy threads",
        "The request's wait",
        "Every figure of the requests");
    assertFalse(body.contains("NaN") || body.contains("undefined"), body);
  }

  @Test
  @Tag("slow")
  void theSuitesServiceIsSearchedAndDrawnAgainstItsRate() throws Exception {
    Path page = folder.resolve("service.html");
    Run run =
        Run.of(
            Run.jar(
                "compare --suite --workload service --policies default --rounds 1 --warmup 0 --duration 20ms --html",
                page));
    assertEquals(1, run.exited(0).linesOf("service: 32 threads on a mutex,").size(), run.out());
    assertTrue(run.linesOf("lock").get(0).contains("highest rate"), run.out());
    String body = Browser.render(page);
    assertShows(body, "data-charts=\"2\"", "99th percentile against rate", ">limit 10 ms</text>");
    assertFalse(body.contains("NaN") || body.contains("undefined"), body);
  }

  @Test
  @Tag("slow")
  void aDrawPrintsTheSeedThatGivesItsLoads() throws Exception {
    Path page = folder.resolve("draw.html");
    String draw = "compare --draw 1 --rounds 1 --warmup 0 --duration 200ms --policies ";
    Run run = Run.of(Run.jar(draw + "default,unfair --html", page)).exited(0);
    String seed = run.err().lines().findFirst().orElseThrow().replace("Drawing with ", "");
    String command = run.linesOf("alone:").get(0).replace("alone: ", "");

    assertTrue(run.out().contains("loads drawn with " + seed + ";"), run.out());
    assertEquals(
        run.linesOf("alone:"),
        Run.of(Run.jar(draw + "unfair " + seed)).exited(0).linesOf("alone:"));
    assertShows(Browser.render(page), "loads drawn with " + seed, command);
  }

  @Test
  void starvationIsShownAsTextAndAsLanes() throws Exception {
    Path page = folder.resolve("starve.html");
    String starver = FaultyLocks.ReadersFirst.class.getName();
    Run run =
        Run.of(
            Run.jar(
                "starve --locks starvefree-fifo --limit 400ms --html",
                page,
                "--class",
                starver,
                "--classpath",
                FaultyLocks.CLASSPATH));
    run.exited(0).onlyProgressOnError();
    assertTrue(
        run.linesOf(starver).get(0).matches(".* [1-9]\\d* +still waiting at 400ms .*x.*"),
        run.out());
    assertEquals(
        4,
        run.linesOf("starvefree-fifo").stream().filter(row -> row.contains("#")).count(),
        run.out());

    assertShows(
        Browser.render(page),
        "data-charts=\"8\"",
        "Still waiting at 400 ms",
        "Served after",
        "<canvas");
  }

  @Test
  void starveReportsWhatALockCannotDo() throws Exception {
    String lock = FaultyLocks.Throws.class.getName();
    Run run =
        Run.of(
                Run.jar(
                    "starve --locks synchronized --limit 10ms --class",
                    lock,
                    "--classpath",
                    FaultyLocks.CLASSPATH))
            .exited(1);
    assertTrue(
        run.linesOf(lock).get(0).contains("failed: threw java.lang.IllegalStateException"),
        run.out());
    assertTrue(run.linesOf("synchronized").get(2).contains("unsupported: no tryLock"), run.out());
    assertTrue(
        run.linesOf("synchronized").get(3).contains("unsupported: no conditions"), run.out());
  }

  private static void assertShows(String body, String... texts) {
    for (String text : texts) {
      assertTrue(body.contains(text), text);
    }
  }
}
