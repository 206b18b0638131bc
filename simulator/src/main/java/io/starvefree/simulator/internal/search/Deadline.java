package io.starvefree.simulator.internal.search;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.math.BigDecimal;
import java.time.Duration;

/** When a search must end, by the real clock. */
public record Deadline(long start, long nanos) {
  /** A limit of 292 years or more is none. */
  public static Deadline after(Duration limit) {
    return new Deadline(System.nanoTime(), NANOSECONDS.convert(limit));
  }

  boolean exists() {
    return nanos != Long.MAX_VALUE;
  }

  long nanosLeft() {
    return nanos - (System.nanoTime() - start);
  }

  public boolean hasPassed() {
    return nanosLeft() <= 0;
  }

  /** The limit, as in "1.5 s". */
  String limit() {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s";
  }
}
