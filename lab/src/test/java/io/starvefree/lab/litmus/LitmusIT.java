package io.starvefree.lab.litmus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.starvefree.lab.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LitmusIT {
  @Test
  @Tag("slow")
  void aUsersTestWithNoPackageRunsOnBothSides(@TempDir Path temporary) throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "jcstress needs two processors");
    Path home = Files.createDirectory(temporary.resolve("a folder"));
    Path file =
        Files.writeString(
            home.resolve("Mine.java"),
            """
            import org.openjdk.jcstress.annotations.*;
            import org.openjdk.jcstress.infra.results.*;

            @JCStressTest @State
            @Outcome(id = "[12]", expect = Expect.FORBIDDEN, desc = "any count at all")
            @Outcome(id = "3", expect = Expect.ACCEPTABLE)
            public class Mine {
              final Cell cell = new Cell();
              @Actor public void one() { cell.count++; }
              @Actor public void other() { cell.count++; }
              @Arbiter public void sum(I_Result r) { r.r1 = cell.count; }
            }

            class Cell { int count; }
            """);
    ProcessBuilder command = Run.jar("litmus --class Mine.java").directory(home.toFile());
    command.command().add(1, "-Djava.io.tmpdir=" + home);

    String out = Run.of(command).exited(1).out();
    assertTrue(out.matches("(?s).*reached +[1-9][\\d,]* +forbidden +\\[2] +any count.*"), out);
    assertTrue(out.matches("(?s).*never +0 +acceptable +\\[3].*"), out);
    assertTrue(out.contains("In the simulator: FAIL") && out.contains("): FAIL: forbidden"), out);
    try (Stream<Path> files = Files.list(home)) {
      assertEquals(List.of(file), files.toList());
    }
  }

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
