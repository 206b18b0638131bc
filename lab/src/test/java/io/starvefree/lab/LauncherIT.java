package io.starvefree.lab;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in a small tree, with a stand-in for Maven that delivers the real jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo "$*" >>"$BUILDS"
      if [ -e park/src/main/Broken.java ]; then echo 'Broken.java: error'; exit 1; fi
      echo 'chatter'
      mkdir -p lab/target && cp "$JAR" lab/target/
      """;

  @TempDir Path folder;
  private Path root;
  private Path bin;
  private Path source;

  @BeforeEach
  void layOutAClone() throws IOException {
    root = Files.createDirectories(folder.resolve("my clone"));
    bin = Files.createDirectories(folder.resolve("my bin"));
    Files.copy(Path.of("..", "starvefree"), root.resolve("starvefree"), COPY_ATTRIBUTES);
    Files.createFile(root.resolve("pom.xml"));
    for (String module : List.of("core", "spin", "park", "simulator", "agent", "lab")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    source = Files.writeString(root.resolve("park/src/main/A b.java"), "one");
    assertTrue(Files.writeString(bin.resolve("mvn"), MAVEN).toFile().setExecutable(true));
    Files.createSymbolicLink(bin.resolve("relative"), Path.of("../my clone/starvefree"));
    Files.createSymbolicLink(folder.resolve("absolute"), bin.resolve("relative"));
  }

  @Test
  void buildsOnlyWhenTheSourcesChange() throws Exception {
    Run first = Run.of(launcher("--version")).exited(0);
    assertTrue(first.out().matches("starvefree \\d\\S+\n"), first.out());
    assertEquals("starvefree: building...\n", first.err());
    assertEquals("", Run.of(launcher("list")).exited(0).err());
    assertEquals(1, builds());

    Files.writeString(source, "two");
    Run.of(launcher("--version")).exited(0);
    assertEquals(2, builds());

    Path staleOutput = Files.createDirectories(root.resolve("park/target/classes"));
    Files.delete(source);
    Run.of(launcher("--version")).exited(0);
    assertEquals(3, builds());
    assertFalse(Files.exists(staleOutput));
  }

  @Test
  void passesArgumentsAndTheExitStatusAndKeepsTheDirectory() throws Exception {
    Run.of(launcher("--version")).exited(0);
    Run.of(launcher("compare", "--html", "my bin")).refused("my bin: it is not a regular file");
  }

  @Test
  void aFailedBuildIsShownAndNoOldJarRuns() throws Exception {
    Run.of(launcher("--version")).exited(0);
    Files.createFile(source.resolveSibling("Broken.java"));
    Run run = Run.of(launcher("--version")).exited(1);
    assertEquals("", run.out());
    assertTrue(run.err().endsWith("Broken.java: error\nstarvefree: the build failed\n"), run.err());
  }

  @Test
  void aWatchedProgramGetsTheEnvironmentWhole() throws Exception {
    Map<String, String> own = Map.of("spring.profiles.active", "dev", "root", "/a", "jar", "b.jar");
    ProcessBuilder launcher = launcher("watch", "--", "env");
    launcher.environment().putAll(own);
    List<String> seen = Run.of(launcher).out().lines().toList();
    own.forEach((name, value) -> assertTrue(seen.contains(name + "=" + value), name));
  }

  @Test
  void honoursJavaHome() throws Exception {
    ProcessBuilder launcher = launcher("list");
    launcher.environment().put("JAVA_HOME", root.toString());
    assertTrue(Run.of(launcher).exited(1).err().contains("JAVA_HOME is " + root));
  }

  private ProcessBuilder launcher(String... args) {
    ProcessBuilder launcher = new ProcessBuilder(folder.resolve("absolute").toString());
    launcher.command().addAll(List.of(args));
    launcher
        .environment()
        .putAll(
            Map.of(
                "PATH", bin + File.pathSeparator + System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "JAR", Run.JAR.toString(),
                "BUILDS", folder.resolve("builds").toString()));
    return launcher.directory(folder.toFile());
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}
