package io.starvefree.tests.park;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts of park stay apart. */
class ArchitectureTest {
  private static final String PARK = "io.starvefree.park";
  private static final String INTERNAL = PARK + ".internal.";
  private static final Path SOURCES = Jvm.PROJECT.resolve("park/src/main/java");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(file -> !file.contains("/internal/jctools/"))
          .importUrl(StarveFreeLock.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void thePackagesFormNoCycle() {
    slices().matching("io.starvefree.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void eachPartUsesOnlyWhatItsPackageInfoNames() throws IOException {
    List<JavaClass> machinery =
        CLASSES.stream().filter(type -> type.getPackageName().startsWith(INTERNAL)).toList();
    assertFalse(machinery.isEmpty());
    for (JavaClass type : machinery) {
      String own = type.getPackageName();
      String info = Files.readString(SOURCES.resolve(own.replace('.', '/') + "/package-info.java"));
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        String used = packageUsed(use);
        if (used.startsWith(PARK) && !used.equals(own)) {
          String named = "(?s).*may use.*[ .]" + used.replace(INTERNAL, "") + "\\}.*";
          assertTrue(info.replaceAll("\\s+\\*\\s+", " ").matches(named), use::getDescription);
        }
      }
    }
  }

  @Test
  void theLineKnowsNothingOfPolicies() {
    for (JavaClass type : CLASSES.getPackage(INTERNAL + "line").getClasses()) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        String used = packageUsed(use);
        assertTrue(
            !used.startsWith("io.starvefree") || used.matches(".*\\.(line|platform)"),
            use::getDescription);
      }
    }
  }

  @Test
  void noChainOfOurClassesIsLongerThanThree() {
    for (JavaClass type : CLASSES) {
      long ours =
          type.getClassHierarchy().stream().filter(each -> CLASSES.contain(each.getName())).count();
      assertTrue(ours <= 3, type::getName);
    }
  }

  @Test
  void onlyThePublicPackageIsExported() throws IOException {
    assertEquals(
        List.of("  exports " + PARK + ";"),
        Files.readAllLines(SOURCES.resolve("module-info.java")).stream()
            .filter(line -> line.contains("exports") || line.contains("opens"))
            .toList());
  }

  /** As the source names it: the jar has its copy of JCTools among our own packages. */
  private static String packageUsed(Dependency use) {
    return use.getTargetClass().getPackageName().replace(INTERNAL + "jctools", "org.jctools");
  }
}
