package io.starvefree.tests.orderings;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Why a weakening is not caught, from {@code orderings.txt}, whose first lines give its form. */
final class Reasons {
  /** Each pattern, with its reason, in the order of the file. */
  final Map<Pattern, String> all = new LinkedHashMap<>();

  Reasons() throws IOException {
    String reason = "";
    for (String line : Files.readAllLines(Jvm.PROJECT.resolve("tests/orderings.txt"))) {
      if (line.startsWith("  ")) {
        all.put(Pattern.compile(line.strip()), reason.strip());
      } else {
        reason = line.isEmpty() ? "" : reason + " " + line;
      }
    }
  }

  Optional<String> of(String weakening) {
    return all.keySet().stream()
        .filter(pattern -> pattern.matcher(weakening).lookingAt())
        .findFirst()
        .map(all::get);
  }
}
