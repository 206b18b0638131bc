package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Idle;
import java.util.List;

/**
 * What is the same in every cell of a run.
 *
 * @param rounds how many times each cell is measured
 * @param durationNanos the length of one measurement
 * @param warmupNanos the length of one burst of warm-up
 * @param timeoutNanos how long threads may take to start, or to stop
 * @param latency whether waits are timed
 * @param rate operations a second in an open loop; zero for a closed loop
 * @param idle the spinners' strategy
 * @param virtual whether the threads are virtual
 * @param busy the number of threads that only burn processor time
 * @param jvmArgs options for the measuring JVMs
 * @param nanosPerRound the time of one round of work on this machine
 */
record Settings(
    int rounds,
    long durationNanos,
    long warmupNanos,
    long timeoutNanos,
    boolean latency,
    long rate,
    Idle idle,
    boolean virtual,
    int busy,
    List<String> jvmArgs,
    double nanosPerRound) {}
