package io.starvefree.tests.faults;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One deliberate bug.
 *
 * @param type the class to break, less {@code io.starvefree.}
 * @param original a snippet that occurs once in its source. Any white space matches any other.
 * @param tests a regular expression for the tests that should notice
 */
record Fault(
    String name, String type, String original, String broken, Checker checker, String tests) {

  /** Compiles a broken copy of the class into the directory. The real source is only read. */
  void compileInto(Path directory) throws IOException {
    String module = type.substring(0, type.indexOf('.'));
    String file = "io/starvefree/" + type.replace('.', '/') + ".java";
    Path real = Jvm.PROJECT.resolve(module + "/src/main/java/" + file);
    Path copy =
        Files.writeString(directory.resolve(real.getFileName()), applyTo(Files.readString(real)));
    Jvm.compile(
        List.of(
            "-g",
            "-proc:none",
            "--release",
            "17",
            "-cp",
            Jvm.CLASS_PATH,
            "-d",
            directory.toString(),
            copy.toString()));
  }

  private String applyTo(String source) {
    String words =
        Arrays.stream(original.split("\\s+")).map(Pattern::quote).collect(joining("\\s+"));
    Matcher snippet = Pattern.compile(words).matcher(source);
    assertEquals(
        1,
        snippet.results().count(),
        () ->
            name
                + " no longer applies; mend it in Faults. Places in "
                + type
                + " that read `"
                + original
                + "`");
    return snippet.replaceFirst(Matcher.quoteReplacement(broken));
  }

  @Override
  public String toString() {
    return name;
  }
}
