package io.starvefree.tests.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Java block in the README and the manual compiles, and runs with assertions on. */
class SnippetsTest {
  @TempDir Path folder;

  static List<Snippet> snippets() throws IOException {
    List<Snippet> snippets = new ArrayList<>();
    for (Path page : Pages.all()) {
      snippets.addAll(
          Snippet.in(Jvm.PROJECT.relativize(page).toString(), Files.readAllLines(page)));
    }
    assertFalse(snippets.isEmpty());
    return snippets;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("snippets")
  void compilesAndRuns(Snippet snippet) throws Exception {
    Path source = Files.writeString(folder.resolve("Example.java"), snippet.asExample());
    try {
      Jvm.compile(
          List.of(
              "-proc:none",
              "-encoding",
              "UTF-8",
              "-cp",
              Jvm.CLASS_PATH,
              "-d",
              folder.toString(),
              source.toString()));
    } catch (AssertionError failure) {
      throw new AssertionError(snippet + " does not compile: " + failure.getMessage(), failure);
    }
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException failure) {
      throw new AssertionError(snippet + " threw " + failure.getCause(), failure.getCause());
    }
  }

  @Test
  void aBlockThatIsWrongFails() {
    for (String wrong :
        List.of("new StarveFreeLock().lok();", "new StarveFreeLock().unlock();", "assert false;")) {
      assertThrows(
          AssertionError.class, () -> compilesAndRuns(new Snippet("page.md", 1, List.of(wrong))));
    }
  }

  @Test
  void theReadmeGetsNoImportsForFree() throws Exception {
    List<String> program =
        List.of(
            "public class Example {",
            "  public static void main(String[] args) { new StarveFreeLock(); }",
            "}");
    assertThrows(AssertionError.class, () -> compilesAndRuns(new Snippet("README.md", 1, program)));
    List<String> whole = new ArrayList<>(program);
    whole.add(0, "import io.starvefree.park.StarveFreeLock;");
    compilesAndRuns(new Snippet("README.md", 1, whole));
  }

  @Test
  void onlyJavaBlocksAreTakenIndentedOrNot() {
    List<String> page =
        List.of(
            "```text", "a", "```", "```java", "b", "```", "- item", "  ```java", "  c", "  ```");
    assertEquals(
        List.of(new Snippet("page.md", 4, List.of("b")), new Snippet("page.md", 8, List.of("  c"))),
        Snippet.in("page.md", page));
    assertThrows(
        IllegalArgumentException.class, () -> Snippet.in("page.md", List.of("```java", "b")));
  }
}
