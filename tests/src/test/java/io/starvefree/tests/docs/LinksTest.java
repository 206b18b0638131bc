package io.starvefree.tests.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every link within the project leads to a file, and to a heading if it names one. */
class LinksTest {
  private static final Pattern LINK =
      Pattern.compile("(?m)(?:]\\(|^\\[\\w+]: )(?!https?:)([^#)\\s]*)(?:#([^)\\s]+))?");

  @Test
  void noLinkIsBroken() throws IOException {
    for (Path page : Pages.all()) {
      assertEquals(List.of(), broken(page), page.toString());
    }
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            "## The `one`, here\n[x](a.md#the-one-here) [x](#two) [x](b.md)\n[y]: c.md\n");
    assertEquals(List.of("](#two", "](b.md", "[y]: c.md"), broken(page));
  }

  private static List<String> broken(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    Matcher link = LINK.matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
        broken.add(link.group());
      }
    }
    return broken;
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.toLowerCase(Locale.ROOT).replace(' ', '-'))
        .toList();
  }
}
