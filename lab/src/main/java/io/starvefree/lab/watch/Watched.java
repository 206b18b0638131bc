package io.starvefree.lab.watch;

import io.starvefree.agent.report.Report;
import java.util.List;

/**
 * One run of the program, with a report from each JVM that it started.
 *
 * @param runNanos its time by the clock, less the time that the agent took to start
 */
record Watched(String locks, int round, long runNanos, int exitStatus, List<Report> reports) {}
