package io.starvefree.lab.compare;

import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how fast operations come. Both commands have them. */
final class PaceOptions {
  private static final Pattern RATE = Pattern.compile("(\\d{1,10}(?:\\.\\d+)?)([km]?)");

  @Option(
      names = "--rate",
      paramLabel = "N",
      description =
          "Operations that fall due in a second, in all (50000, 200k, 1.5M). Each is timed from when it was due.")
  private @Nullable String rate;

  @Option(
      names = "--sleep",
      paramLabel = "TIME",
      description =
          "Time between operations that uses no processor, such as I/O. Up to 1s. Default: 0.")
  private Duration sleep = Duration.ZERO;

  long sleepNanos() {
    Times.requireRange("--sleep", sleep, "0", "1s");
    return sleep.toNanos();
  }

  /** Gives zero for a closed loop. */
  long rate() {
    return rate == null ? 0 : parseRate(rate);
  }

  private static long parseRate(String text) {
    Matcher matcher = RATE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (matcher.matches()) {
      double unit = matcher.group(2).isEmpty() ? 1 : matcher.group(2).equals("k") ? 1e3 : 1e6;
      long perSecond = Math.round(Double.parseDouble(matcher.group(1)) * unit);
      if (perSecond >= 1 && perSecond <= 1_000_000_000) {
        return perSecond;
      }
    }
    throw new UsageException(
        "--rate: '"
            + text
            + "' is not a rate; give operations a second from 1 to 1000M, as in 200k");
  }
}
