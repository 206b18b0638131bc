package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options as people type them. */
class TypingTest {
  private static final String BRIEF =
      "compare --no-peer --no-latency --rounds 1 --duration 10 ms --warmup 0 ";

  @TempDir Path folder;

  private String written(String options, String name) throws Exception {
    Path file = folder.resolve(name);
    String[] words = (BRIEF + options + " --output FILE").split(" ", -1);
    words[words.length - 1] = file.toString();
    Run run = Run.inProcess(words).exited(0);
    return run.err() + Files.readString(file);
  }

  @Test
  void spacesAGreekMuAClassAndAFraction() throws Exception {
    String text =
        written("--locks StarveFreeLock --threads 1, 2 --hold 1 μs --write-percent 0.5", "r.CSV");
    assertEquals(
        List.of("1,0.5,1000", "2,0.5,1000"),
        text.lines()
            .filter(line -> line.startsWith("1,starvefree-mutex,"))
            .map(line -> line.replaceFirst(".*2ms,(\\d+,[\\d.]+,\\d+),.*", "$1"))
            .toList());
  }

  @Test
  void aCommaThatMayBeADecimalPointGetsANote() throws Exception {
    String text =
        written(
            "--class java.util.concurrent.Semaphore --locks ticket --threads 1 --hold 0,5us",
            "r.json");
    assertTrue(
        text.startsWith("starvefree: note: commas separate values, so --hold 0,5us runs 0 and 5us"),
        text);
    assertTrue(text.contains("\"writePercent\": 100,"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --sweep hold --hold 0,1us --idle spin --locks ticket,synchronized | 100
          --locks ticket,starvefree                                         | 10
          """)
  void theLoopHasReadsOnlyIfALockCanShareThem(String options, String percent) {
    String out = Run.inProcess((BRIEF + "--threads 1 " + options).split(" ", -1)).exited(0).out();
    List<String> labels = out.lines().filter(line -> line.contains("% writes")).toList();
    assertFalse(labels.isEmpty(), out);
    labels.forEach(label -> assertTrue(label.contains(", " + percent + "% writes"), label));
  }

  @ParameterizedTest
  @CsvSource({
    "TicketLock, ticket",
    "io.starvefree.park.StarveFreeLock, starvefree-mutex",
    "StarveFreeReadWriteLock, starvefree",
    "StarveFreeSemaphore, starvefree-semaphore",
    "PhaseFairReadWriteLock, phase-fair",
    "ServiceQueueReadWriteLock, service-queue",
    "ReentrantLock, jdk-mutex-unfair",
    "ReentrantReadWriteLock, jdk-unfair",
    "Semaphore, jdk-semaphore-unfair"
  })
  void aClassNamesItsLock(String className, String name) {
    assertEquals(name, LockNames.find(className).name());
  }

  @Test
  void chooseAnswersForOneHold() {
    Run run =
        Run.inProcess("choose --threads 2 --hold 1 us --rounds 1 --duration 10ms".split(" ", -1))
            .exited(0);
    assertEquals(4, run.linesOf("For").size(), run.out());
    assertEquals(1, run.linesOf("ReentrantLock").size(), run.out());
    assertTrue(run.linesOf("TicketLock").get(0).contains("spins"), run.out());
  }

  @Test
  void helpIsACommandToo() {
    assertEquals(
        Run.inProcess("compare", "--help").out(), Run.inProcess("help", "compare").exited(0).out());
  }
}
