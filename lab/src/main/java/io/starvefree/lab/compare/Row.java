package io.starvefree.lab.compare;

import io.starvefree.lab.report.Spread;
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
    @Nullable Figures figures,
    String command) {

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
      @Nullable Double longestOperationToUnfair,
      @Nullable RequestFigures request,
      Spread cpuNanos,
      @Nullable Spread p99WaitNanos) {}

  /** What a request load adds to {@code waitNanos}, which there has the request's waits alone. */
  record RequestFigures(
      Spread measuredNanos,
      Spread p50Nanos,
      Spread p99Nanos,
      WaitRatios toFair,
      WaitRatios toUnfair) {}

  /** A request's waits over those on another lock. Each is null if that lock has none. */
  record WaitRatios(@Nullable Double p50, @Nullable Double p99, @Nullable Double max) {}
}
