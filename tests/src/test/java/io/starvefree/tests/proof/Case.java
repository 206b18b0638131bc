package io.starvefree.tests.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One configuration of a model, declared by a comment in it. docs/verification.md gives the form.
 *
 * @param name the model's name and the case's own, as in {@code turnstile/fifo}
 * @param settings macros for the model, among them the limits of the search
 * @param expected the verdict for each property that is to be searched
 */
record Case(
    Path model,
    Kind kind,
    String name,
    Map<String, String> settings,
    Map<String, Verdict> expected) {

  enum Kind {
    CASE,
    FAULT,
    DEEP
  }

  /** The model that tests the harness. No other may expect a search to be cut short. */
  private static final String LIMITS = "limits";

  private static final Pattern DECLARATION =
      Pattern.compile("// @(case|fault|deep) ([a-z0-9-]+) \\[((?: *\\w+=\\w+)*)] +(.+)");
  private static final Pattern CLAUSE = Pattern.compile("([a-z-]+):((?: +\\w+)+)");

  /** Reads the cases of every model that is directly in the directory. */
  static List<Case> readAll(Path directory) throws IOException {
    List<Case> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path model : files.filter(file -> file.toString().endsWith(".pml")).sorted().toList()) {
        all.addAll(read(model));
      }
    }
    return all;
  }

  private static List<Case> read(Path model) throws IOException {
    List<Case> cases = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String line : Files.readString(model).replaceAll("\n// {3,}", " ").lines().toList()) {
      if (line.matches("\\s*//\\s*@.*")) {
        try {
          Case declared = parse(model, line.strip());
          require(names.add(declared.name), "the name is taken");
          cases.add(declared);
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(model + ": " + e.getMessage() + ", in " + line, e);
        }
      }
    }
    require(!cases.isEmpty(), model + " declares no case");
    return cases;
  }

  private static Case parse(Path model, String line) {
    Matcher parts = DECLARATION.matcher(line);
    require(parts.matches(), "expected `// @case NAME [MACRO=VALUE ...] VERDICT: PROPERTY ...`");
    Kind kind = Kind.valueOf(constant(parts.group(1)));
    String modelName = model.getFileName().toString().replace(".pml", "");

    Map<String, String> settings = new LinkedHashMap<>();
    Pattern.compile("(\\w+)=(\\w+)")
        .matcher(parts.group(3))
        .results()
        .forEach(setting -> settings.put(setting.group(1), setting.group(2)));

    Map<String, Verdict> expected = new LinkedHashMap<>();
    for (String text : parts.group(4).split(";", -1)) {
      Matcher clause = CLAUSE.matcher(text.strip());
      require(clause.matches(), "expected `VERDICT: PROPERTY ...`");
      Verdict verdict = verdict(clause.group(1), modelName);
      for (String property : clause.group(2).strip().split(" +", -1)) {
        require(expected.put(property, verdict) == null, property + " has two verdicts");
      }
    }
    if (kind == Kind.FAULT) {
      require(expected.values().stream().anyMatch(Verdict::hasTrail), "a fault must be caught");
      settings.put(constant(parts.group(2)), "1");
    }
    return new Case(model, kind, modelName + "/" + parts.group(2), settings, expected);
  }

  private static Verdict verdict(String word, String modelName) {
    return Arrays.stream(Verdict.values())
        .filter(v -> v == Verdict.HOLDS || v.hasTrail() || modelName.equals(LIMITS))
        .filter(v -> v.toString().equals(word))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("expected holds, breaks or starves"));
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
