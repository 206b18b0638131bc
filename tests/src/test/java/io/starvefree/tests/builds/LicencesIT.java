package io.starvefree.tests.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each jar says what it is, under which licence, and whose code it holds. */
class LicencesIT {
  private static final String VERSION = System.getProperty("starvefree.version");

  @ParameterizedTest
  @CsvSource({
    "core, -VERSION, META-INF/LICENSE",
    "spin, -VERSION, META-INF/LICENSE",
    "park, -VERSION, META-INF/LICENSE",
    "park, -VERSION-sources, META-INF/LICENSE",
    "park, -VERSION-javadoc, META-INF/LICENSE",
    "simulator, -VERSION, META-INF/LICENSE",
    "agent, '', io/starvefree/agent/LICENSE",
    "lab, '', META-INF/LICENSE"
  })
  void carriesItsLicenceAndVersion(String module, String ending, String licence) throws Exception {
    try (JarFile jar = open(module, ending)) {
      assertEquals(Files.readString(Jvm.PROJECT.resolve("LICENSE")), text(jar, licence));
      assertNotNull(VERSION);
      assertEquals(
          VERSION, jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"core", "spin", "park", "simulator", "agent"})
  void onlyTheLabHoldsJmhOrJcstress(String module) throws IOException {
    try (JarFile jar = open(module, module.equals("agent") ? "" : "-VERSION")) {
      assertEquals(
          List.of(),
          classes(jar).stream()
              .filter(name -> !name.startsWith("io/starvefree/") || name.contains("openjdk"))
              .toList());
    }
  }

  @Test
  void theLabListsAllThatItBundles() throws IOException {
    try (JarFile jar = open("lab", "")) {
      List<String> listed =
          Pattern.compile("(?<= )[\\w/-]+/(?=\\s)")
              .matcher(text(jar, "META-INF/NOTICE"))
              .results()
              .map(MatchResult::group)
              .toList();
      assertEquals(
          List.of(),
          classes(jar).stream()
              .filter(name -> !name.startsWith("io/starvefree/"))
              .filter(name -> listed.stream().noneMatch(name::startsWith))
              .toList());
      for (String folder : listed) {
        assertTrue(jar.stream().anyMatch(entry -> entry.getName().startsWith(folder)), folder);
      }
      assertTrue(text(jar, "LICENSE").contains("\"CLASSPATH\" EXCEPTION TO THE GPL"));
      assertTrue(text(jar, "io/starvefree/agent/NOTICE").contains("INRIA"));
    }
  }

  private static JarFile open(String module, String ending) throws IOException {
    String name = "starvefree-" + module + ending.replace("VERSION", VERSION) + ".jar";
    return new JarFile(Jvm.PROJECT.resolve(module).resolve("target").resolve(name).toFile());
  }

  private static List<String> classes(JarFile jar) {
    return jar.stream()
        .map(JarEntry::getName)
        .filter(name -> name.endsWith(".class") && !name.equals("module-info.class"))
        .toList();
  }

  private static String text(JarFile jar, String name) throws IOException {
    JarEntry entry = jar.getJarEntry(name);
    assertNotNull(entry, () -> jar.getName() + " lacks " + name);
    return new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
  }
}
