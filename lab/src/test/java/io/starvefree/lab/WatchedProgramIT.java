package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code watch}, a program runs as it would without it. */
@EnabledOnOs(OS.LINUX)
class WatchedProgramIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String PROGRAM =
      """
      public class Server {
        public static void main(String[] args) throws Exception {
          if (args.length > 0) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
              try {
                Thread.sleep(Long.parseLong(args[0]));
              } catch (InterruptedException e) {
                return;
              }
              System.out.println("saved");
            }));
            System.out.println("ready");
            Thread.sleep(Long.MAX_VALUE);
          }
          System.out.println("read " + System.in.readAllBytes().length);
        }
      }
      """;

  /** Names each signal that it gets, and ends with status 3 when its input does. */
  private static final String TRAPS =
      """
      for name in HUP INT TERM; do trap "echo $name; got=1" $name; done
      echo ready
      while got=; read -r line || [ -n "$got" ]; do :; done
      exit 3
      """;

  @TempDir static Path classes;
  @TempDir Path folder;
  private Process watch;

  @BeforeAll
  static void compile() throws Exception {
    Path file = Files.writeString(classes.resolve("Server.java"), PROGRAM);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()));
  }

  @AfterEach
  void endWhatIsLeft() {
    if (watch != null) {
      watch.descendants().forEach(ProcessHandle::destroyForcibly);
      watch.destroyForcibly();
    }
  }

  private ProcessBuilder watch(String options, Object... more) {
    return watchIn(folder, options, more);
  }

  private ProcessBuilder watchIn(Path temporary, String options, Object... more) {
    ProcessBuilder builder = Run.jar("watch " + options, more).directory(folder.toFile());
    builder
        .command()
        .addAll(1, List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + temporary));
    builder.environment().put("JAVA", JAVA);
    builder.environment().put("CLASSPATH", classes.toString());
    return builder.redirectInput(Path.of("/dev/null").toFile());
  }

  /** Starts it as a terminal's shell would: at the head of a process group of its own. */
  private void startInItsOwnGroup(ProcessBuilder builder) throws Exception {
    builder.command().addAll(0, List.of("setsid", "env", "--default-signal"));
    watch =
        builder
            .redirectInput(ProcessBuilder.Redirect.PIPE)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    awaitText("out", "ready");
  }

  private void signal(String name, boolean toGroup) throws Exception {
    String target = (toGroup ? "-" : "") + watch.pid();
    Run.of(new ProcessBuilder("sh", "-c", "kill -s " + name + " -- " + target)).exited(0);
  }

  private void awaitText(String file, String part) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
    while (!text(file).contains(part)) {
      assertTrue(System.nanoTime() < deadline, "no " + part + " in " + text(file) + text("err"));
      Thread.sleep(10);
    }
  }

  private String text(String file) throws IOException {
    return Files.exists(folder.resolve(file)) ? Files.readString(folder.resolve(file)) : "";
  }

  private void assertEnds(int status, String out) throws Exception {
    assertTrue(watch.waitFor(2, TimeUnit.MINUTES), text("out") + text("err"));
    assertEquals(out, text("out"), text("err"));
    assertEquals(status, watch.exitValue(), text("err"));
  }

  @ParameterizedTest
  @CsvSource({"INT, true", "INT, false", "TERM, true", "TERM, false"})
  void itGetsOnlyTheSignalThatWasSentAndKeepsItsStatus(String name, boolean toGroup)
      throws Exception {
    startInItsOwnGroup(watch("-- sh -c", TRAPS));
    signal(name, toGroup);
    awaitText("out", name);
    // This one goes through watch, so a second copy of the first would come before it.
    signal("HUP", false);
    awaitText("out", "HUP");
    watch.getOutputStream().write('\n');
    watch.getOutputStream().close();
    assertEnds(3, "ready\n" + name + "\nHUP\n");
  }

  @Test
  void ctrlCComesOnceThoughAnotherSignalIsHandledFirst() throws Exception {
    startInItsOwnGroup(watch("-- sh -c", TRAPS));
    signal("STOP", false);
    signal("INT", true);
    awaitText("out", "INT");
    signal("HUP", false);
    signal("CONT", false);
    awaitText("out", "HUP");
    signal("TERM", false);
    awaitText("out", "TERM");
    watch.getOutputStream().write('\n');
    watch.getOutputStream().close();
    assertEnds(3, "ready\nINT\nHUP\nTERM\n");
  }

  @Test
  void ctrlCReachesAProgramThatHasLeftTheGroupAndEndsTheSeries() throws Exception {
    startInItsOwnGroup(watch("--rounds 2 -- timeout 600", JAVA, "Server", 0));
    signal("INT", true);
    assertEnds(130, "ready\nsaved\n");
    assertFalse(text("err").contains("[2/2]"), text("err"));
  }

  @Test
  void aServerWhoseScriptEndsFirstStillGivesItsLastReport() throws Exception {
    // The server misses the signal, and gets one of its own well after the script has ended.
    String script =
        "trap 'pid=$!; (sleep 2; kill $pid) & exit' TERM; setsid \"$JAVA\" Server 0 & wait";
    startInItsOwnGroup(watch("-- sh -c", script));
    signal("TERM", true);
    assertTrue(watch.waitFor(2, TimeUnit.MINUTES));
    assertTrue(text("err").contains("run time"), text("err"));
    assertFalse(text("err").contains("no report"), text("err"));
  }

  @Test
  @Tag("slow")
  void aShutdownHookHasAsLongAsItNeeds() throws Exception {
    startInItsOwnGroup(watch("--", JAVA, "Server", 33_000));
    signal("INT", true);
    assertEnds(130, "ready\nsaved\n");
  }

  @Test
  void aJvmThatStartsAfterTheScriptHasReturnedRuns() throws Exception {
    String script = "mkfifo go; (cat go; \"$JAVA\" Server; echo status $?) >late 2>&1 &";
    Run run = Run.of(watch("-- sh -c", script));
    Files.writeString(folder.resolve("go"), "");
    awaitText("late", "status");
    assertTrue(text("late").endsWith("\nread 0\nstatus 0\n"), text("late"));
    run.exited(0);
  }

  @Test
  @Tag("slow")
  void aJvmThatIsLeftRunningIsNamedAndNotStopped() throws Exception {
    String script =
        "\"$JAVA\" Server 0 >server & echo $! >pid; until [ -s server ]; do sleep 0.1; done;"
            + " echo ready";
    startInItsOwnGroup(watch("-- sh -c", script));
    ProcessHandle server = ProcessHandle.of(Long.parseLong(text("pid").strip())).orElseThrow();
    try {
      assertEnds(0, "ready\n");
      assertTrue(text("err").contains("a JVM is still running"), text("err"));
      assertEquals("ready\n", text("server"));
    } finally {
      server.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "a,b=c d%p"})
  void aScriptMayExpandTheOptionWhateverTheTemporaryFolderIsCalled(String name) throws Exception {
    Path temporary = Files.createDirectory(folder.resolve(name));
    Run run = Run.of(watchIn(temporary, "-- sh -c", "exec \"$JAVA\" $JAVA_TOOL_OPTIONS Server"));
    assertEquals("read 0\n", run.exited(0).out());
    assertTrue(run.err().contains("run time"), run.err());
    try (Stream<Path> left = Files.walk(temporary)) {
      assertTrue(
          left.filter(Files::isRegularFile).allMatch(file -> file.toString().endsWith("jar")));
    }
  }

  @Test
  void theAgentsJarIsNeverPutWhereOthersCanWrite() throws Exception {
    String user = System.getProperty("user.name").replaceAll("\\W", "_");
    Path open = Files.createDirectory(folder.resolve("starvefree-" + user));
    Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
    String option = Run.of(watch("-- printenv JAVA_TOOL_OPTIONS")).exited(0).out();
    assertTrue(option.contains(folder + "/starvefree-") && !option.contains(open + "/"), option);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rounds 1 printf", "--skip 1 s printf", "-- printf"})
  void itsArgumentsAreUntouched(String start) throws Exception {
    List<String> words = new ArrayList<>(List.of("--wait", "5", "s", "--list", "a,", "b", "--"));
    words.addAll(
        List.of("--rounds", "1,000", "--", "@file", "\"quoted\"", "${user.name}", "", "-h"));
    ProcessBuilder builder = watch(start, "%s\\n");
    builder.command().addAll(words);
    assertEquals(words, Run.of(builder).out().lines().toList());
  }

  @Test
  void anArgumentThatWouldBeGarbledIsRefused() throws Exception {
    ProcessBuilder builder = watch("-- echo");
    builder.command().addAll(0, List.of("sh", "-c", "exec \"$@\" \"$(printf '\\377')\"", "sh"));
    builder.environment().put("LC_ALL", "C");
    Run.of(builder).refused("no text in this locale");
  }

  @Test
  void inputThatCannotBeKeptIsAnErrorAndIsNotCut() throws Exception {
    Path input = Files.write(folder.resolve("in"), new byte[5_000_000]);
    ProcessBuilder builder = watch("--rounds 2 --", JAVA, "Server").redirectInput(input.toFile());
    builder.command().addAll(0, List.of("bash", "-c", "ulimit -f 4000; exec \"$@\"", "bash"));
    Run run = Run.of(builder);
    assertEquals("read 5000000\n", run.out());
    assertTrue(run.exited(1).err().contains("cannot keep the input for the next run"), run.err());
  }
}
