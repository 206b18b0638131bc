package io.starvefree.tests.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A Java block of a Markdown page. In the README it is a whole class named {@code Example}.
 * Elsewhere it is the statements for a main method, after any import lines.
 */
record Snippet(String page, int line, List<String> code) {
  private static final List<String> IMPORTED =
      List.of(
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "io.starvefree.core",
          "io.starvefree.core.protocol",
          "io.starvefree.park",
          "io.starvefree.spin");

  static List<Snippet> in(String page, List<String> lines) {
    List<String> stripped = lines.stream().map(String::strip).toList();
    List<Snippet> snippets = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (stripped.get(i).matches("(?i)``` ?java\\b.*")) {
        int length = stripped.subList(i, lines.size()).indexOf("```");
        if (length < 0) {
          throw new IllegalArgumentException(
              page + ":" + (i + 1) + " opens a block that never ends");
        }
        snippets.add(new Snippet(page, i + 1, lines.subList(i + 1, i + length)));
      }
    }
    return snippets;
  }

  /** Wraps the block so that its lines keep their numbers in the page, for error messages. */
  String asExample() {
    if (page.equals("README.md")) {
      return "\n".repeat(line) + String.join("\n", code);
    }
    StringBuilder imports =
        new StringBuilder(
            IMPORTED.stream().map(each -> "import " + each + ".*;").collect(Collectors.joining()));
    StringBuilder body = new StringBuilder("\n".repeat(line));
    for (String each : code) {
      boolean isImport = each.strip().startsWith("import ");
      imports.append(isImport ? each.substring(0, each.indexOf(';') + 1) : "");
      body.append(isImport ? "" : each).append('\n');
    }
    return imports
        + "public class Example { public static void main(String[] args) throws Exception {"
        + body
        + "}}";
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
