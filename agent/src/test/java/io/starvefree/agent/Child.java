package io.starvefree.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.Gson;
import io.starvefree.agent.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A program in a JVM of its own, which has nothing of ours but the agent's jar. */
record Child(Process process, Path folder) {
  static final Path JAR = Path.of("target", "starvefree-agent.jar").toAbsolutePath();
  private static final Path BIN = Path.of(System.getProperty("java.home"), "bin");
  private static final String CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(
              entry ->
                  entry.matches(
                      ".*(test-classes|tomcat|caffeine|lucene|commons-(pool2|dbcp2|logging)|mockito"
                          + "|byte-buddy|objenesis|HikariCP|h2database|logback|slf4j|transaction-api).*"))
          .collect(Collectors.joining(File.pathSeparator));

  static final String LIBRARY =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(entry -> entry.matches(".*(starvefree-(core|park)-|(core|park).target).*"))
          .collect(Collectors.joining(File.pathSeparator));

  /** The class path of a program that uses our locks itself. */
  static final String WITH_LIBRARY = CLASS_PATH + File.pathSeparator + LIBRARY;

  static String agent(String options) {
    return "-javaagent:" + JAR + (options.isEmpty() ? "" : "=" + options);
  }

  /** Starts {@code java} with these arguments, in a new folder. */
  static Child start(Path parent, Object... arguments) throws IOException {
    Path folder = Files.createTempDirectory(parent, "run");
    List<String> command = new ArrayList<>();
    command.addAll(List.of(BIN.resolve("java").toString(), "-ea", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp", CLASS_PATH));
    for (Object argument : arguments) {
      command.add(argument instanceof Class<?> main ? main.getName() : argument.toString());
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    return new Child(builder.start(), folder);
  }

  /** Runs a program that must succeed, with nothing on standard error. */
  static Child run(Path parent, Object... arguments) throws Exception {
    Child child = start(parent, arguments).exits(0);
    assertEquals("", child.err());
    return child;
  }

  /** Waits for the end. A hang fails with a thread dump. */
  Child exits(int status) throws Exception {
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      new ProcessBuilder(BIN.resolve("jstack").toString(), String.valueOf(process.pid()))
          .redirectOutput(folder.resolve("dump").toFile())
          .start()
          .waitFor();
      process.destroyForcibly();
      fail("hung after " + out() + Files.readString(folder.resolve("dump")));
    }
    assertEquals(status, process.exitValue(), out() + err());
    return this;
  }

  String out() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  String err() throws IOException {
    return Files.readString(folder.resolve("err"));
  }

  Report report() throws IOException {
    return new Gson()
        .fromJson(Files.readString(folder.resolve("starvefree-locks.json")), Report.class);
  }

  /** Gives the worst loss, other than a minor one, at a place with this text. Checks its cause. */
  Report.Loss loss(String place, String cause) throws IOException {
    List<Report.Loss> all = report().losses();
    Report.Loss loss =
        all.stream()
            .filter(each -> each.place().contains(place) && !each.cause().equals("minor"))
            .findFirst()
            .orElseGet(() -> fail(place + " in " + all));
    assertEquals(cause, loss.cause(), loss::toString);
    return loss;
  }

  /** Gives the one row whose place has this text in it. */
  Report.Row row(String place) throws IOException {
    List<Report.Row> all = report().places();
    List<Report.Row> rows = all.stream().filter(row -> row.place().contains(place)).toList();
    assertEquals(1, rows.size(), () -> place + " in " + all);
    return rows.get(0);
  }
}
