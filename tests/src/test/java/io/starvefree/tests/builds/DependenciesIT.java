package io.starvefree.tests.builds;

import static io.starvefree.tests.builds.Application.CORE;
import static io.starvefree.tests.builds.Application.JAR;
import static io.starvefree.tests.builds.Application.PARK;
import static io.starvefree.tests.builds.Application.PARKING;
import static io.starvefree.tests.builds.Application.SPIN;
import static io.starvefree.tests.builds.Application.SPINNING;
import static io.starvefree.tests.builds.Application.TOUR;
import static io.starvefree.tests.builds.Application.old;
import static io.starvefree.tests.builds.Application.path;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.tests.support.Jvm;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jars work beside whatever versions the application's other dependencies settle on. */
@Execution(ExecutionMode.CONCURRENT)
class DependenciesIT {
  private static final String ALL_MODULES = "--add-modules=ALL-MODULE-PATH";

  @ParameterizedTest
  @ValueSource(strings = {"3.3.0", "4.0.1"})
  void parkWorksBesideAnOldJcTools(String version) throws Exception {
    Path jcTools = old("jctools-core", version);
    PARKING.assertRuns("-cp", path(jcTools, CORE, PARK, JAR));
    PARKING.assertRuns("-p", path(jcTools, CORE, PARK), ALL_MODULES, "-cp", path(JAR));
  }

  @Test
  void parkWorksWithoutJcTools() throws Exception {
    PARKING.assertRuns("-cp", path(CORE, PARK, JAR));
    PARKING.assertRuns("-p", path(CORE, PARK), ALL_MODULES, "-cp", path(JAR));
  }

  @Test
  void parkCarriesTheQueueWithItsLicenceAndLittleElse() throws Exception {
    try (JarFile jar = new JarFile(PARK.toFile())) {
      List<String> files = jar.stream().map(JarEntry::getName).toList();
      List<String> copied =
          files.stream().filter(name -> name.matches(".*jctools/.*class")).toList();
      String home = "io/starvefree/park/internal/jctools/";
      assertTrue(
          copied.contains(home + "queues/atomic/unpadded/MpscLinkedAtomicUnpaddedQueue.class"));
      assertTrue(copied.size() < 25, copied::toString);
      assertTrue(copied.stream().allMatch(name -> name.startsWith(home)), copied::toString);
      assertTrue(copied.stream().noneMatch(name -> name.contains("Unsafe")), copied::toString);
      assertTrue(files.containsAll(List.of("META-INF/LICENSE", "META-INF/NOTICE")));
    }
  }

  @Test
  void parkLinksIntoAnImage(@TempDir Path folder) throws Exception {
    Path image = folder.resolve("image");
    Jvm.run(
            "jlink",
            List.of(
                "-J-XX:TieredStopAtLevel=1",
                "--module-path=" + path(CORE, PARK),
                "--add-modules=io.starvefree.park",
                "--output=" + image))
        .output();
    Path tools = Path.of(System.getProperty("java.home"), "bin").toRealPath();
    String java = tools.relativize(image.resolve("bin/java")).toString();
    Jvm.Result result = Jvm.run(java, List.of("-cp", path(JAR), PARKING.main()));
    assertEquals(new Jvm.Result(0, PARKING.lastWords() + System.lineSeparator(), ""), result);
  }

  @Test
  void spinWorksOnTheClassPathWithAgronaOneOrNone() throws Exception {
    TOUR.assertRuns("-cp", path(old("agrona", "1.23.1"), CORE, SPIN, PARK, JAR));
    SPINNING.assertRuns("-cp", path(CORE, SPIN, JAR));
  }

  /** Agrona's module had another name before this version. */
  @Test
  void spinWorksOnTheModulePathWithTheOldestAgronaThatTheManualNames() throws Exception {
    TOUR.assertRuns(
        "-p", path(old("agrona", "2.1.0"), CORE, SPIN, PARK), ALL_MODULES, "-cp", path(JAR));
  }
}
