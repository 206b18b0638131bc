package io.starvefree.lab.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * Takes a value that the shell split at a space, as in {@code 1 ms} or {@code 1, 2}. The words of
 * another program's command are never touched.
 */
public final class ForgivingParser extends CommandLine {
  /** Takes the top command. */
  public ForgivingParser(Object command) {
    super(command);
  }

  /** What can be read as it was typed is, unless two dashes show where the options end. */
  @Override
  public ParseResult parseArgs(String... args) {
    List<String> words = new ArrayList<>();
    int end = joinOptions(args, words);
    words.addAll(List.of(args).subList(end, args.length));
    String[] joined = words.toArray(String[]::new);
    ParseResult parsed;
    try {
      parsed = super.parseArgs(end < args.length && args[end].equals("--") ? joined : args);
    } catch (ParameterException refused) {
      if (joined.length == args.length) {
        throw refused;
      }
      parsed = super.parseArgs(joined);
    }
    Commas.check(parsed);
    return parsed;
  }

  /** Collects the words up to two dashes or a program's name, and gives the index of the rest. */
  private int joinOptions(String[] args, List<String> joined) {
    CommandLine command = args.length == 0 ? null : getSubcommands().get(args[0]);
    boolean takesAProgram = command != null && command.isStopAtPositional();
    for (int index = 0; index < args.length; index++) {
      String word = args[index];
      int last = joined.size() - 1;
      if (endsInAValue(joined) && continues(joined.get(last), word)) {
        joined.set(last, joined.get(last) + word);
      } else if (word.equals("--")
          || (takesAProgram && last >= 0 && isBare(word, joined.get(last)))) {
        return index;
      } else {
        joined.add(word);
      }
    }
    return args.length;
  }

  /** Tells whether a word is neither an option nor the value of one. */
  private static boolean isBare(String word, String previous) {
    return !word.startsWith("-") && (!previous.startsWith("--") || previous.contains("="));
  }

  private static boolean endsInAValue(List<String> words) {
    if (words.size() < 2) {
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
