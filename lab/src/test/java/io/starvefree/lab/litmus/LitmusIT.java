package io.starvefree.lab.litmus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LitmusIT {
  @Test
  void aCopyOfTheJarRunsALessonAndLeavesNothingBehind(@TempDir Path temporary) throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "jcstress needs two processors");
    Path home = Files.createDirectory(temporary.resolve("a folder"));
    Path jar = Files.copy(Path.of("target", "starvefree-lab.jar"), home.resolve("lab.jar"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    Process litmus =
        new ProcessBuilder(
                java, "-Djava.io.tmpdir=" + home, "-jar", "lab.jar", "litmus", "Lost-Wake-Up")
            .directory(home.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(litmus.getInputStream().readAllBytes(), UTF_8);

    assertEquals(0, litmus.waitFor(), output);
    assertTrue(output.contains(" 0  BAD  neither saw the other"), output);
    try (Stream<Path> files = Files.list(home)) {
      assertEquals(List.of(jar), files.toList());
    }
  }
}
