package io.starvefree.lab.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Takes a value that the shell split at a space, as in {@code 1 ms} or {@code 1, 2}. */
public final class ForgivingParser extends CommandLine {
  /** Takes the top command. */
  public ForgivingParser(Object command) {
    super(command);
  }

  /** What can be read as it was typed is, unless two dashes show where the options end. */
  @Override
  public ParseResult parseArgs(String... args) {
    String[] joined = join(args);
    ParseResult parsed;
    try {
      parsed = super.parseArgs(List.of(args).contains("--") ? joined : args);
    } catch (ParameterException refused) {
      if (joined.length == args.length) {
        throw refused;
      }
      parsed = super.parseArgs(joined);
    }
    Commas.check(parsed);
    return parsed;
  }

  private static String[] join(String[] args) {
    List<String> joined = new ArrayList<>();
    for (String word : args) {
      int last = joined.size() - 1;
      if (endsInAValue(joined) && continues(joined.get(last), word)) {
        joined.set(last, joined.get(last) + word);
      } else {
        joined.add(word);
      }
    }
    return joined.toArray(String[]::new);
  }

  private static boolean endsInAValue(List<String> words) {
    if (words.size() < 2 || words.contains("--")) {
      return false;
    }
    String last = words.get(words.size() - 1);
    return last.startsWith("--")
        ? last.contains("=")
        : words.get(words.size() - 2).startsWith("--");
  }

  private static boolean continues(String value, String word) {
    return word.startsWith(",")
        || (value.endsWith(",") && !word.startsWith("-"))
        || (value.matches(".*\\d") && word.matches("(?iu)([nuµμm]?s|[mhkr%])(,.*)?"));
  }
}
