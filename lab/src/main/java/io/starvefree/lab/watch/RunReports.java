package io.starvefree.lab.watch;

import io.starvefree.agent.report.Report;
import io.starvefree.lab.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The files that the JVMs of one run write.
 *
 * @param stem how their names start; the number of the process follows
 */
record RunReports(Path stem) {
  private static final String ENDING = ".json";

  /** Over the agent's period, so that a JVM which stays has reported since the command ended. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(11);

  private static final long POLL_MILLIS = 100;

  /** Gives the name for the agent's option. */
  Path pattern() {
    return Path.of(stem + "%p" + ENDING);
  }

  /**
   * Reads the reports, and deletes those that are final. A script can end before its JVMs do, so
   * this waits a while for their last reports. It never stops one.
   */
  List<Report> collect(BooleanSupplier hurried, PrintWriter err)
      throws IOException, InterruptedException {
    long startedAt = System.nanoTime();
    List<Report> reports = new ArrayList<>();
    for (Path file : files()) {
      while (isOpen(file)
          && System.nanoTime() - startedAt < PATIENCE_NANOS
          && !hurried.getAsBoolean()) {
        Thread.sleep(POLL_MILLIS);
      }
      boolean open = isOpen(file);
      reports.add(read(file));
      if (open) {
        err.println("starvefree: a JVM is still running, and keeps its report in " + file);
        err.flush();
      } else {
        Files.delete(file);
      }
    }
    return reports;
  }

  private boolean isOpen(Path file) throws IOException {
    String name = file.toString();
    String process = name.substring(stem.toString().length(), name.length() - ENDING.length());
    return ProcessHandle.of(Long.parseLong(process)).isPresent() && !read(file).atExit();
  }

  private static Report read(Path file) throws IOException {
    return Json.read(Files.readString(file), Report.class);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(stem.getParent())) {
      return files
          .filter(file -> file.toString().startsWith(stem.toString()))
          .filter(
              file -> file.toString().substring(stem.toString().length()).matches("\\d+\\.json"))
          .sorted()
          .toList();
    }
  }
}
