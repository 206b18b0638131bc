package io.starvefree.lab.workload;

import org.HdrHistogram.Histogram;

/** A worker that times its waits for the lock. Ask it only once it has finished. */
public interface Timed {
  /** Gives the waits of the measurement, in nanoseconds. */
  Histogram waits();

  /** Gives the longest of {@link #waits}, unrounded. */
  long longestWait();
}
