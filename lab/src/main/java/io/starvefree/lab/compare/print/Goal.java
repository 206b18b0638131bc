package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.report.Spread;
import org.jspecify.annotations.Nullable;

/** What a user may want of a lock. */
enum Goal {
  THROUGHPUT("throughput"),
  WAITS("short waits"),
  /** A starved thread waits seldom, so no percentile of a closed loop shows it. */
  LONGEST_WAIT("the worst wait"),
  PROCESSOR_TIME("processor time");

  private final String label;

  Goal(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Gives null if the row did not measure this. */
  @Nullable Spread figureOf(Row row) {
    Row.Figures figures = row.figures();
    if (figures == null || figures.opsPerSecond().median() == 0) {
      return null;
    }
    return switch (this) {
      case THROUGHPUT -> figures.opsPerSecond();
      case WAITS -> figures.p99WaitNanos();
      case LONGEST_WAIT -> figures.longestWaitNanos();
      case PROCESSOR_TIME -> figures.cpuNanos();
    };
  }

  String format(double figure) {
    return this == THROUGHPUT ? Numbers.count(figure) : Times.format(figure);
  }

  String unit() {
    return switch (this) {
      case THROUGHPUT -> " ops/s";
      case WAITS -> " at the 99th percentile";
      case LONGEST_WAIT -> "";
      case PROCESSOR_TIME -> " an operation";
    };
  }
}
