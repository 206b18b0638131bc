package io.starvefree.lab.compare;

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
record Effort(int rounds, long nanos) {
  private static final Duration LONGEST = Duration.ofMillis(100);

  /** Reads a time, such as {@code 1us}, or an exact number of rounds, such as {@code 8r}. */
  static Effort parse(String option, String text, double nanosPerRound) {
    String amount = text.strip().toLowerCase(Locale.ROOT);
    if (amount.matches("\\d{1,7}r")) {
      int rounds = Integer.parseInt(amount.substring(0, amount.length() - 1));
      return new Effort(rounds, Math.round(rounds * nanosPerRound));
    }
    try {
      Duration time = Times.parse(amount);
      if (time.compareTo(LONGEST) <= 0) {
        long nanos = time.toNanos();
        return new Effort(
            nanos == 0 ? 0 : (int) Math.max(1, Math.round((double) nanos / nanosPerRound)), nanos);
      }
    } catch (UsageException expected) {
      // Refused below, with this option's own valid values.
    }
    throw new UsageException(
        option
            + ": '"
            + text
            + "' is not valid; give a time from 0 to 100ms, as in 15ns or 1us, or rounds of work, as in 8r");
  }

  /** Writes the time, unrounded, as an option takes it. */
  String argument() {
    String brief = Times.format((double) nanos);
    return Times.parse(brief).toNanos() == nanos ? brief : nanos + "ns";
  }

  String describe() {
    return rounds == 0 ? "0" : Times.format((double) nanos) + " (" + rounds + "r)";
  }
}
