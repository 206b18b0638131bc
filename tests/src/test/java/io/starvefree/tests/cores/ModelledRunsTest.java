package io.starvefree.tests.cores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** What the model makes of locks whose behaviour is known. Every figure here is modelled. */
@EnabledForJreRange(minVersion = 25, disabledReason = "the model of many cores needs JDK 25")
class ModelledRunsTest {
  private static final String SHORT = " --hold 100ns --think 100ns --duration 400us";
  private static final String ODD = SHORT + " --cores 4 --classes IMPOSTORS";

  private enum Run {
    ONE_THREAD("--cores 1 --hold 2us --think 8us --duration 50ms --locks unfair"),
    SHARED_CORES("--cores 2 --threads 8 --permits 8 --hold 20us --think 80us --locks unfair"),
    STALLS("--cores 1 --hold 2us --think 8us --stall 20us --stall-one-in 2 --locks unfair"),
    MUTEX_ON_4("--cores 4 --locks spin,flag" + SHORT),
    MUTEX_ON_32("--cores 32 --locks spin,flag,fair,unfair" + SHORT),
    READS_ON_4("--cores 4 --write-percent 0 --locks unfair" + SHORT),
    READS_ON_16("--cores 16 --write-percent 0 --locks unfair --fields" + SHORT),
    RARE_READS("--cores 16 --write-percent 0 --locks unfair --hold 1us --think 15us --quick"),
    BROKEN_MUTEX("--locks flag" + ODD),
    BROKEN_READ_WRITE("--locks spin --write-percent 50" + ODD),
    BROKEN_SEMAPHORE("--locks spin --permits 2" + ODD),
    LOST_PERMITS("--locks flag --permits 2" + ODD),
    MONITOR("--locks flag --write-percent 50" + ODD),
    NOISY("--locks default,spin --fields --caller" + ODD),
    NOISY_WITH_ANOTHER_SEED("--locks default,spin --fields --caller --seed 2" + ODD);

    final String options;

    Run(String options) {
      this.options = options;
    }
  }

  /** Runs several commands in one JVM, which has the exports that the model needs. */
  static final class Batch {
    static final String SEPARATOR = "=====";

    public static void main(String[] arguments) {
      for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
        String[] options = Run.valueOf(name).options.split(" ");
        Arrays.asList(options).replaceAll(option -> option.replace("IMPOSTORS", arguments[0]));
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        int status = Cores.commandLine().setOut(writer).setErr(writer).execute(options);
        System.out.print(text + "status " + status + SEPARATOR);
      }
    }
  }

  @TempDir static Path impostors;

  private static List<String> outputs;

  @BeforeAll
  static void runAll() throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", Jvm.CLASS_PATH));
    arguments.addAll(List.of("-d", impostors.toString()));
    for (Map.Entry<String, String> source : Impostors.SOURCES.entrySet()) {
      Path file = impostors.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, Impostors.HEADER + source.getValue()).toString());
    }
    Jvm.compile(arguments);
    outputs = runInNewJvm(Run.values());
  }

  private static List<String> runInNewJvm(Run... runs) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("-Xmx1g", "-XX:+UseSerialGC"));
    arguments.add("-XX:TieredStopAtLevel=1");
    arguments.add("--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED");
    arguments.add("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");
    arguments.addAll(List.of("-cp", Jvm.CLASS_PATH, Batch.class.getName(), impostors.toString()));
    Arrays.stream(runs).map(Run::name).forEach(arguments::add);
    return List.of(Jvm.run("java", arguments).output().split(Batch.SEPARATOR));
  }

  private static String output(Run run) {
    return outputs.get(List.of(Run.values()).indexOf(run));
  }

  private static double column(Run run, String lock, int column) {
    return output(run)
        .lines()
        .filter(line -> line.startsWith(lock + " "))
        .mapToDouble(line -> Double.parseDouble(line.split(" +", -1)[column]))
        .findFirst()
        .orElseThrow(() -> new AssertionError(output(run)));
  }

  /** In millions of operations a second. */
  private static double throughput(Run run, String lock) {
    return column(run, lock, 1);
  }

  private static void assertFails(Run run, String reason) {
    assertTrue(output(run).contains(reason) && output(run).endsWith("status 1"), output(run));
  }

  @Test
  void theSameArgumentsGiveTheSameOutput() throws IOException, InterruptedException {
    String first = output(Run.NOISY);
    assertTrue(first.startsWith("Every figure is modelled") && first.endsWith("status 0"), first);
    // This JVM has run nothing before, so its real thread ids and hash codes differ.
    assertEquals(List.of(first), runInNewJvm(Run.NOISY));
    assertNotEquals(first, output(Run.NOISY_WITH_ANOTHER_SEED).replace("seed 2", "seed 1"));
  }

  @Test
  void loadsWithoutContentionFollowArithmetic() {
    assertEquals(0.1, throughput(Run.ONE_THREAD, "unfair"), 0.002);
    assertEquals(0.05, throughput(Run.STALLS, "unfair"), 0.002);
    assertEquals(0.02, throughput(Run.SHARED_CORES, "unfair"), 0.001);
    assertEquals(2, column(Run.SHARED_CORES, "unfair", 4), "busy cores");
  }

  @Test
  void aFairLockCollapses() {
    assertTrue(
        throughput(Run.MUTEX_ON_32, "fair") < throughput(Run.MUTEX_ON_32, "unfair") / 10,
        output(Run.MUTEX_ON_32));
  }

  @Test
  void aFlagLockDegradesWhereAnMcsLockStaysFlat() {
    String both = output(Run.MUTEX_ON_4) + output(Run.MUTEX_ON_32);
    assertTrue(throughput(Run.MUTEX_ON_32, "flag") < throughput(Run.MUTEX_ON_4, "flag") / 3, both);
    assertEquals(
        1, throughput(Run.MUTEX_ON_32, "spin") / throughput(Run.MUTEX_ON_4, "spin"), 0.2, both);
  }

  @Test
  void aSharedReadCounterDoesNotScale() {
    String both = output(Run.READS_ON_4) + output(Run.READS_ON_16);
    assertTrue(
        throughput(Run.READS_ON_16, "unfair") < 1.5 * throughput(Run.READS_ON_4, "unfair"), both);
    assertEquals(1, throughput(Run.RARE_READS, "unfair"), 0.05, "reads that seldom meet do scale");
    assertTrue(both.matches("(?s).*misses of unfair[^\\n]*\\s+\\w+Synchronizer\\.state .*"), both);
  }

  @Test
  void brokenExclusionIsCaught() {
    assertFails(Run.BROKEN_MUTEX, "exclusion is broken: 2 holders, with room for 1");
    assertFails(Run.BROKEN_READ_WRITE, "exclusion is broken: a reader is inside with a writer");
    assertFails(Run.BROKEN_SEMAPHORE, "exclusion is broken: 3 holders, with room for 2");
  }

  @Test
  void aRunThatCannotGoOnSaysWhy() {
    assertFails(Run.LOST_PERMITS, "every thread is parked for ever");
    assertFails(Run.MONITOR, "SpinServiceQueues.allFlags is not modelled");
  }
}
