package io.starvefree.lab.compare;

import org.jspecify.annotations.Nullable;

/** One lock's result in one cell. These names are those of the JSON output. */
record Row(
    String lock,
    String kind,
    String waiting,
    String promise,
    String fairPeer,
    String unfairPeer,
    Cell cell,
    Status status,
    String note,
    @Nullable Figures figures) {

  /** Medians over the rounds, or for those that matter most, the whole spread. */
  record Figures(
      Spread opsPerSecond,
      @Nullable Double ratioToFair,
      double cpuNanosPerOp,
      double bytesPerOp,
      double starvedThreads,
      @Nullable Waits waitNanos,
      @Nullable Spread longestWaitNanos,
      @Nullable Double ratioToUnfair,
      @Nullable Spread longestOperationNanos,
      @Nullable Double longestOperationToUnfair) {}
}
