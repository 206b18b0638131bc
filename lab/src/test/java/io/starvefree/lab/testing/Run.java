package io.starvefree.lab.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What one run of the command did. */
public record Run(int status, String out, String err) {
  /** The shaded jar, which exists once the module is packaged. */
  public static final Path JAR = Path.of("target", "starvefree-lab.jar").toAbsolutePath();

  /** Runs the command in this JVM. */
  public static Run inProcess(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    return new Run(status, out.toString(), err.toString());
  }

  /** Describes a run of the jar: options with no spaces in them, then any other arguments. */
  public static ProcessBuilder jar(String options, Object... more) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-jar", JAR.toString()));
    command.addAll(List.of(options.split(" ", -1)));
    Arrays.stream(more).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Runs a process to its end. */
  public static Run of(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("starvefree", ".out");
    Path err = Files.createTempFile("starvefree", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), () -> "still running: " + builder.command());
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Checks the exit status. */
  public Run exited(int expected) {
    assertEquals(expected, status, this::toString);
    return this;
  }

  /** Checks that the command was refused with one line that has the given words. */
  public void refused(String cause) {
    exited(2);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("starvefree: ") && err.contains(cause), err);
  }

  /** Checks that standard error has progress lines and nothing else. */
  public Run onlyProgressOnError() {
    assertTrue(
        !err.isEmpty() && err.lines().allMatch(line -> line.matches("\\[\\d+/\\d+] .*")), err);
    return this;
  }

  /** Gives the lines of standard output that start with a word. */
  public List<String> linesOf(String firstWord) {
    return out.lines().filter(line -> line.startsWith(firstWord + " ")).toList();
  }
}
