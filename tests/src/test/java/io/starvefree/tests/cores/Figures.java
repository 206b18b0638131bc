package io.starvefree.tests.cores;

import io.starvefree.tests.cores.machine.MissLedger;
import java.util.List;

/**
 * What one lock did under one load, inside the window.
 *
 * @param wait99 the 99th percentile of the time from asking for the lock until holding it
 * @param callerWait99 the same for the occasional caller, if there was one
 * @param processorTime all the time that threads spent on cores, thinking and holding included
 */
record Figures(
    long operations,
    double duration,
    double wait99,
    double callerWait99,
    double processorTime,
    List<MissLedger.Entry> misses) {

  double operationsPerSecond() {
    return (double) operations / duration * Times.SECOND;
  }

  double processorTimePerOperation() {
    return processorTime / (double) operations;
  }

  double busyCores() {
    return processorTime / duration;
  }
}
