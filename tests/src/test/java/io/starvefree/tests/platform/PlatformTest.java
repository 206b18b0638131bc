package io.starvefree.tests.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.tests.support.Jvm;
import java.io.File;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.concurrent.IdleStrategy;
import org.jctools.queues.MessagePassingQueue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program that uses every public class runs on plain {@code java}, with only the libraries and
 * their dependencies, and with nothing on standard error. Its source is in {@code resources/tour}.
 */
class PlatformTest {
  private static final List<Class<?>> OURS =
      List.of(Fairness.class, FlagLock.class, StarveFreeLock.class);
  private static final Path SOURCES = Path.of("src/test/resources/tour");
  private static final String LIBRARIES =
      Stream.concat(OURS.stream(), Stream.of(IdleStrategy.class, MessagePassingQueue.class))
          .map(type -> home(type).toString())
          .collect(Collectors.joining(File.pathSeparator));

  /** Until it is packaged park needs JCTools' own module, which nothing requires at run time. */
  private static final String ROOTS = "--add-modules=org.jctools.core";

  @TempDir static Path classes;

  @BeforeAll
  static void compileTheTour() {
    Jvm.compile(
        List.of(
            "-proc:none",
            "-Xlint:all,-try",
            "-Werror",
            "-cp",
            classes.toString(),
            "-p",
            LIBRARIES,
            "-d",
            classes.toString(),
            SOURCES.resolve("module-info.java").toString(),
            SOURCES.resolve("Tour.java").toString()));
  }

  @Test
  void theTourNamesEveryPublicClass() throws Exception {
    String tour = Files.readString(SOURCES.resolve("Tour.java"));
    List<Class<?>> types = publicClasses();
    assertTrue(types.contains(StarveFreeLock.class));
    assertEquals(
        List.of(),
        types.stream()
            .filter(type -> !tour.matches("(?s).*\\b" + type.getSimpleName() + "\\b.*"))
            .toList());
  }

  @Test
  void onTheClassPath() throws Exception {
    assertRuns(true, "-cp", path(), "tour.Tour");
  }

  @Test
  void onTheModulePath() throws Exception {
    assertRuns(true, ROOTS, "-p", path(), "-m", "tour/tour.Tour");
  }

  @Test
  void onTheClassPathWithoutJfr() throws Exception {
    assertRuns(false, "--limit-modules", "java.base", "-cp", path(), "tour.Tour");
  }

  @Test
  void onTheModulePathWithoutJfr() throws Exception {
    assertRuns(false, "--limit-modules", "tour", ROOTS, "-p", path(), "-m", "tour/tour.Tour");
  }

  @Test
  void onOneProcessor() throws Exception {
    assertRuns(true, "-XX:ActiveProcessorCount=1", "-cp", path(), "tour.Tour");
  }

  @Test
  @EnabledForJreRange(minVersion = 23)
  void withUnsafeDenied() throws Exception {
    String deny = "--sun-misc-unsafe-memory-access=deny";
    assertRuns(true, deny, "-cp", path(), "tour.Tour");
    assertRuns(true, deny, ROOTS, "-p", path(), "-m", "tour/tour.Tour");
  }

  private static void assertRuns(boolean withJfr, String... arguments) throws Exception {
    Jvm.Result result = Jvm.run("java", List.of(arguments));
    assertEquals("finished; jdk.jfr present: " + withJfr, result.output().strip());
    assertEquals("", result.err());
  }

  private static String path() {
    return classes + File.pathSeparator + LIBRARIES;
  }

  private static List<Class<?>> publicClasses() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (ModuleReference module :
        ModuleFinder.of(OURS.stream().map(PlatformTest::home).toArray(Path[]::new)).findAll()) {
      try (ModuleReader reader = module.open();
          Stream<String> files = reader.list()) {
        for (String file :
            files.filter(name -> name.matches("io/.*/\\w[\\w$]*\\.class")).toList()) {
          types.add(
              Class.forName(
                  file.replace(".class", "").replace('/', '.'),
                  false,
                  PlatformTest.class.getClassLoader()));
        }
      }
    }
    return types.stream()
        .filter(type -> isPublic(type) && !type.getPackageName().contains(".internal"))
        .toList();
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  private static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
