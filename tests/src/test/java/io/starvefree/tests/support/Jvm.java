package io.starvefree.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;

/** Runs the tools of the JDK that the tests are running on. */
public final class Jvm {
  /** The class path of the tests. */
  public static final String CLASS_PATH = System.getProperty("java.class.path");

  /** The root of the project. The tests run in the folder of their module. */
  public static final Path PROJECT = Path.of("").toAbsolutePath().getParent();

  private static final int LIMIT_SECONDS = 110;

  private Jvm() {}

  /** How a process ended. */
  public record Result(int status, String out, String err) {
    /** Gives the standard output of a process that must have succeeded. */
    public String output() {
      assertEquals(0, status, out + err);
      return out;
    }
  }

  /** Runs a command of the JDK, such as {@code java}, to its end. */
  public static Result run(String tool, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    Path out = Files.createTempFile("starvefree", ".out");
    Path err = Files.createTempFile("starvefree", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // A JVM announces these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS);
      assertTrue(
          ended,
          tool + " did not end; it had printed: " + Files.readString(out) + Files.readString(err));
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Runs a class, for as long as it takes, with changed classes before the real ones. */
  public static int runWithClassesInFront(Path changed, Path log, String... mainAndArguments)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            java, "-XX:+UseSerialGC", "-cp", changed + File.pathSeparator + CLASS_PATH);
    builder.command().addAll(List.of(mainAndArguments));
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      return process.waitFor();
    } finally {
      process.destroyForcibly();
    }
  }

  /** Runs {@code javac} in this JVM, and fails with its messages if it does. */
  public static void compile(List<String> arguments) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertEquals(0, status, messages.toString(Charset.defaultCharset()));
  }
}
