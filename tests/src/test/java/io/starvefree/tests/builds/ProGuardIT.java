package io.starvefree.tests.builds;

import static io.starvefree.tests.builds.Application.AGRONA;
import static io.starvefree.tests.builds.Application.CORE;
import static io.starvefree.tests.builds.Application.JAR;
import static io.starvefree.tests.builds.Application.PARK;
import static io.starvefree.tests.builds.Application.PARKING;
import static io.starvefree.tests.builds.Application.SPIN;
import static io.starvefree.tests.builds.Application.TOUR;
import static io.starvefree.tests.builds.Application.assertHasAWait;
import static io.starvefree.tests.builds.Application.path;
import static io.starvefree.tests.builds.Application.recordingTo;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.starvefree.tests.support.Jvm;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A program still works after ProGuard has shrunk, optimised and renamed it with our jars. */
@Execution(ExecutionMode.CONCURRENT)
class ProGuardIT {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void theRulesInTheJarsAreEnough() throws Exception {
    Path shrunk = folder.resolve("shrunk.jar");
    List<String> options = new ArrayList<>();
    for (Path jar : List.of(JAR, CORE, SPIN, PARK)) {
      options.add("-injars '" + jar + "'(!META-INF/**,!module-info.class)");
      options.addAll(rulesIn(jar));
    }
    options.add("-outjars '" + shrunk + "'");
    options.add("-libraryjars '" + AGRONA + "'");
    options.add("-libraryjars '" + javaBase() + "'");
    options.add("-keep class " + PARKING.main() + "," + TOUR.main() + " { *** main(...); }");
    options.add("-allowaccessmodification -repackageclasses -optimizationpasses 2");
    Path configuration = Files.write(folder.resolve("application.pro"), options);
    Jvm.run(
            "java",
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Jvm.CLASS_PATH,
                "proguard.ProGuard",
                "@" + configuration))
        .output();

    try (JarFile jar = new JarFile(shrunk.toFile())) {
      assertNull(jar.getEntry("io/starvefree/tests/builds/program/Threads.class"), "not renamed");
    }
    TOUR.assertRuns("-cp", path(shrunk, AGRONA));
    Path recording = folder.resolve("waits.jfr");
    PARKING.assertRuns(recordingTo(recording), "-cp", path(shrunk, AGRONA));
    assertHasAWait(recording);
  }

  /** ProGuard's command line does not look for them, so they are named as the manual shows. */
  private static List<String> rulesIn(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .filter(entry -> entry.getName().matches("META-INF/proguard/.+"))
          .map(entry -> "-include 'jar:" + jar.toUri() + "!/" + entry.getName() + "'")
          .toList();
    }
  }

  /** Copies the JDK's classes out of its image, since not every JDK comes with jmod files. */
  private Path javaBase() throws IOException {
    Path module = Path.of(URI.create("jrt:/java.base"));
    Path jar = folder.resolve("java.base.jar");
    try (ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)));
        Stream<Path> files = Files.walk(module.resolve("java"))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Path file : files.filter(Files::isRegularFile).distinct().toList()) {
        out.putNextEntry(new ZipEntry(module.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
    return jar;
  }
}
