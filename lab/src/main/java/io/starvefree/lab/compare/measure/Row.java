package io.starvefree.lab.compare.measure;

import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.report.Spread;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lock's result in one cell. These names are those of the JSON output.
 *
 * @param missedRate what it delivered and why, if it missed its load's rate in half of the rounds
 *     or more; otherwise empty
 */
public record Row(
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
    String command,
    String missedRate) {

  /** Medians over the rounds, or for those that matter most, the whole spread. */
  public record Figures(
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
      @Nullable Spread p99WaitNanos,
      @Nullable SearchFigures search) {

    /** Gives the median of the rounds' longest operations, if the load has them. */
    public @Nullable Double longestOperation() {
      return longestOperationNanos == null ? null : longestOperationNanos.median();
    }

    /** Gives the requests' waits over those on the JDK's fair class. */
    public WaitRatios waitsToFair() {
      return request == null ? WaitRatios.NONE : request.toFair();
    }

    /** Gives the requests' waits over those on the JDK's unfair class. */
    public WaitRatios waitsToUnfair() {
      return request == null ? WaitRatios.NONE : request.toUnfair();
    }
  }

  /**
   * A service's highest rate, its ratios to those of the JDK's classes, and each round's search.
   */
  public record SearchFigures(
      Spread highestRate,
      @Nullable Double toFair,
      @Nullable Double toUnfair,
      List<Search> rounds) {}

  /**
   * What a request load or a service adds to {@code waitNanos}, which there has the request's waits
   * alone, or the response times.
   */
  public record RequestFigures(
      Spread measuredNanos,
      Spread p50Nanos,
      Spread p99Nanos,
      WaitRatios toFair,
      WaitRatios toUnfair) {}

  /** A request's waits over those on another lock. Each is null if that lock has none. */
  public record WaitRatios(@Nullable Double p50, @Nullable Double p99, @Nullable Double max) {
    private static final WaitRatios NONE = new WaitRatios(null, null, null);
  }
}
