package io.starvefree.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The simulator as a module: what it exports, how it is layered, and that it works as one. */
class ModuleTest {
  private static final String NAME = "io.starvefree.simulator";
  private static final Path CLASSES = Path.of("target", "classes").toAbsolutePath();

  private static final String MODULE_PATH =
      Stream.concat(
              Stream.of(CLASSES.toString()),
              Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                  .filter(entry -> new File(entry).getName().matches("(asm|jspecify).*\\.jar")))
          .collect(Collectors.joining(File.pathSeparator));

  private static String run(String tool, String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    assertEquals(
        0, ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments), text::toString);
    return text.toString();
  }

  @Test
  void itExportsOnlyItsApi() {
    ModuleDescriptor module = ModuleFinder.of(CLASSES).find(NAME).orElseThrow().descriptor();
    assertEquals(List.of(NAME), module.exports().stream().map(Object::toString).toList());
    assertTrue(!module.isOpen() && module.opens().isEmpty());
  }

  /** The rest of the API is records and annotations, which lie below the internal packages. */
  @Test
  void itsLayersHaveNoCircle() {
    Map<String, Set<String>> uses = new HashMap<>();
    Matcher use =
        Pattern.compile("(io\\.starvefree\\.\\S+) +-> (io\\.starvefree\\.\\S+)")
            .matcher(
                run(
                    "jdeps",
                    "-v",
                    "-filter:none",
                    "--module-path",
                    MODULE_PATH,
                    "--multi-release",
                    "17",
                    "-m",
                    NAME));
    while (use.find()) {
      uses.computeIfAbsent(layerOf(use.group(1)), layer -> new HashSet<>())
          .add(layerOf(use.group(2)));
    }
    uses.forEach((layer, used) -> used.remove(layer));
    assertTrue(uses.get("Simulator").contains("subjects"), uses::toString);
    while (!uses.isEmpty()) {
      List<String> lowest =
          uses.keySet().stream()
              .filter(layer -> uses.get(layer).stream().noneMatch(uses::containsKey))
              .toList();
      assertFalse(lowest.isEmpty(), () -> "there is a circle among " + uses);
      lowest.forEach(uses::remove);
    }
  }

  /** An internal package, or a class of the API with those that are nested in it. */
  private static String layerOf(String className) {
    return className.substring(NAME.length() + 1).replace("internal.", "").split("[.$]", -1)[0];
  }

  @Test
  void aModuleThatOpensNothingCanUseIt(@TempDir Path folder) throws Exception {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module user { requires " + NAME + "; }");
    Path source =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package user;

            import io.starvefree.simulator.*;
            import java.util.*;
            import java.util.concurrent.ConcurrentHashMap;
            import java.util.concurrent.locks.ReentrantLock;

            public class Main {
              @Guarded private static int count;

              public static void main(String[] args) {
                Simulator simulator = new Simulator().runs(8);
                System.out.println(simulator.lock(ReentrantLock.class).headline());
                System.out.println(simulator.run(() -> {
                  new ConcurrentHashMap<>().put(new ArrayList<>(List.of(1)), "one");
                  new Thread(() -> count++).start();
                  count++;
                }).headline());
              }
            }
            """);
    Path user = folder.resolve("user");
    run(
        "javac",
        "-p",
        MODULE_PATH,
        "-d",
        user.toString(),
        descriptor.toString(),
        source.toString());

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-p", user + File.pathSeparator + MODULE_PATH, "-m", "user/user.Main"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertEquals(0, process.waitFor(), out);
      assertTrue(out.contains("PASS: no fault") && out.contains("FAIL: a race"), out);
    } finally {
      process.destroyForcibly();
    }
  }
}
