package io.starvefree.lab.compare.plan;

import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import java.time.Duration;
import java.util.Locale;

/**
 * An amount of work. The rounds are what is run, the same for every lock.
 *
 * @param rounds the rounds of xorshift
 * @param nanos about how long they take on this machine
 */
public record Effort(int rounds, long nanos) {
  /** Gives the work that takes a time. */
  static Effort of(long nanos, double nanosPerRound) {
    return new Effort(
        nanos == 0 ? 0 : (int) Math.max(1, (double) Math.round((double) nanos / nanosPerRound)),
        nanos);
  }

  /** Reads a time, such as {@code 1us}, or an exact number of rounds, such as {@code 8r}. */
  public static Effort parse(String option, String text, double nanosPerRound) {
    return parse(option, text, "100ms", nanosPerRound);
  }

  /** The same, with a longest time of the caller's own. */
  public static Effort parse(String option, String text, String longest, double nanosPerRound) {
    String amount = text.strip().toLowerCase(Locale.ROOT);
    if (amount.matches("\\d{1,7}r")) {
      int rounds = Integer.parseInt(amount.substring(0, amount.length() - 1));
      return new Effort(rounds, Math.round(rounds * nanosPerRound));
    }
    try {
      Duration time = Times.parse(amount);
      if (time.compareTo(Times.parse(longest)) <= 0) {
        return of(time.toNanos(), nanosPerRound);
      }
    } catch (UsageException expected) {
      // Refused below, with this option's own valid values.
    }
    throw new UsageException(
        option
            + ": '"
            + text
            + "' is not valid; give a time from 0 to "
            + longest
            + ", as in 15ns or 1us, or rounds of work, as in 8r");
  }

  String describe() {
    return rounds == 0 ? "0" : Times.format((double) nanos) + " (" + rounds + "r)";
  }
}
