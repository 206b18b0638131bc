package io.starvefree.lab.cli;

import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Commas separate values here, but people also write them inside numbers. */
public final class Commas {
  private static final Set<String> NUMERIC = Set.of("N", "TIME", "WORK");
  private static final String RULE = "commas separate values";
  private static final String HOW = "write a number as 1000 or 0.5";

  private Commas() {}

  /** Refuses a comma that can only be part of a number, and notes one that may be. */
  public static void check(ParseResult parsed) {
    for (ParseResult command = parsed; command != null; command = command.subcommand()) {
      var line = command.commandSpec().commandLine();
      for (OptionSpec option : command.matchedOptionsSet()) {
        for (String value : option.originalStringValues()) {
          Optional<String> refusal = refusal(option, value);
          if (refusal.isPresent()) {
            throw new ParameterException(line, refusal.get());
          }
          if (mayBeOneNumber(option, value)) {
            line.getErr()
                .printf(
                    "starvefree: note: %s, so %s %s runs %s; %s%n",
                    RULE, option.longestName(), value, value.replace(",", " and "), HOW);
            line.getErr().flush();
          }
        }
      }
    }
  }

  static Optional<String> refusal(OptionSpec option, String value) {
    if (!NUMERIC.contains(option.paramLabel()) || !value.matches(".*\\d,\\d.*")) {
      return Optional.empty();
    }
    String start = option.longestName() + " " + value + ": " + RULE;
    if (!option.isMultiValue()) {
      return Optional.of(start + ", and this option takes one; " + HOW);
    }
    boolean thousands = value.matches(".*\\d,0\\d\\d(\\D.*)?");
    boolean lacksUnit =
        option.paramLabel().equals("WORK") && value.matches("(.*,)?[1-9]\\d*,\\d.*");
    return thousands || lacksUnit ? Optional.of(start + "; " + HOW) : Optional.empty();
  }

  private static boolean mayBeOneNumber(OptionSpec option, String value) {
    return NUMERIC.contains(option.paramLabel())
        && value.matches("0,\\d+\\D*|[1-9]\\d{0,2},\\d{3}");
  }
}
