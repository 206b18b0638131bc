package io.starvefree.tests.docs;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The Markdown pages at the top of the project and in the manual. */
final class Pages {
  private Pages() {}

  static List<Path> all() throws IOException {
    try (Stream<Path> top = Files.list(Jvm.PROJECT);
        Stream<Path> manual = Files.walk(Jvm.PROJECT.resolve("docs"))) {
      return Stream.concat(top, manual)
          .filter(path -> path.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }
}
