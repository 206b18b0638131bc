package io.starvefree.lab.watch;

import io.starvefree.agent.report.Report;
import java.util.List;

/**
 * One run of the program, with a report from each JVM that it started. {@code --output} stores
 * these, so a field keeps its name and meaning.
 *
 * @param runNanos its time by the clock, less the longest that the agent took to start in a JVM
 * @param clockNanos its time by the clock
 * @param stopped whether the user sent a signal during it
 */
record Watched(
    String locks,
    int round,
    long runNanos,
    long clockNanos,
    int exitStatus,
    boolean stopped,
    List<Report> reports) {

  static Watched of(
      String locks, int round, long clockNanos, int status, boolean stopped, List<Report> reports) {
    long longestStart = reports.stream().mapToLong(Report::startNanos).max().orElse(0);
    long runNanos = Math.max(0, clockNanos - longestStart);
    return new Watched(locks, round, runNanos, clockNanos, status, stopped, reports);
  }

  /** Adds up the time that the agent took to start in each JVM. */
  long startNanos() {
    return reports.stream().mapToLong(Report::startNanos).sum();
  }
}
