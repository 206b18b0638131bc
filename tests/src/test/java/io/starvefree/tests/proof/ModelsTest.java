package io.starvefree.tests.proof;

import static io.starvefree.tests.proof.Verdict.HOLDS;
import static io.starvefree.tests.proof.Verdict.STARVES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the Promela models in step with the Java and with the catalogue, without running Spin. */
class ModelsTest {
  private static final Path MODELS = Jvm.PROJECT.resolve("tests/src/proof");
  private static final Pattern METHOD = Pattern.compile("\\b([A-Z]\\w*)((?:\\.\\w+)*)#(\\w+)");
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

  private static final Map<String, Map<String, Verdict>> PROMISES =
      Map.of(
          "arrival order", Map.of("readers", HOLDS, "writers", HOLDS, "order", HOLDS),
          "phases alternate", Map.of("readers", HOLDS, "writers", HOLDS, "phases", HOLDS),
          "no starvation", Map.of("readers", HOLDS, "writers", HOLDS, "unlocks", HOLDS),
          "writers can starve", Map.of("readers", HOLDS, "writers", STARVES),
          "readers can starve", Map.of("readers", STARVES, "writers", HOLDS),
          "none", Map.of("readers", STARVES, "writers", STARVES));

  @Test
  void everyMethodThatAModelNamesExists() throws IOException {
    List<Class<?>> classes = libraryClasses();
    List<String> missing = new ArrayList<>();
    int named = 0;
    for (Path model : files(MODELS, ".pml")) {
      for (MatchResult name : METHOD.matcher(Files.readString(model)).results().toList()) {
        named++;
        String suffix = "." + name.group(1) + name.group(2);
        if (classes.stream().noneMatch(type -> declares(type, suffix, name.group(3)))) {
          missing.add(model.getFileName() + " names " + name.group());
        }
      }
    }
    assertTrue(named > 0, "no model names a method");
    assertEquals(List.of(), missing, "bring these models up to date with the Java");
  }

  /** A misspelt macro would leave its case proving something easier. */
  @Test
  void everySettingIsUsedByItsModel() throws IOException {
    for (Case subject : Case.readAll(MODELS)) {
      String code = codeOf(subject.model());
      for (String name : subject.settings().keySet()) {
        assertTrue(
            Set.of("DEPTH", "MEMORY", "OPTIMISE").contains(name)
                || Pattern.compile("\\b" + name + "\\b").matcher(code).find(),
            subject + " sets " + name + ", which its model never reads");
      }
    }
  }

  @Test
  void everyModelOfALockHasAPlantedFault() throws IOException {
    List<Case> cases = Case.readAll(MODELS);
    for (Case subject : cases) {
      assertTrue(
          subject.model().endsWith("limits.pml")
              || cases.stream()
                  .anyMatch(c -> c.model().equals(subject.model()) && c.kind() == Case.Kind.FAULT),
          subject.model() + " has no fault to catch");
    }
  }

  @Test
  void everyPromiseOfAProtocolAgreesWithItsVerdicts() throws IOException {
    Map<String, Map<String, Verdict>> verdicts = new HashMap<>();
    Case.readAll(MODELS).forEach(subject -> verdicts.put(subject.name(), subject.expected()));
    List<LockEntry> protocols = Catalogue.all().stream().filter(ModelsTest::isProtocol).toList();
    assertFalse(protocols.isEmpty());
    for (LockEntry lock : protocols) {
      String name = caseOf(lock.name());
      Map<String, Verdict> proved = verdicts.get(name);
      Map<String, Verdict> promised = PROMISES.get(lock.promise());
      assertNotNull(proved, lock.name() + " has no case " + name);
      assertNotNull(promised, "say in PROMISES what this means: " + lock.promise());
      String claim = lock.name() + " promises \"" + lock.promise() + "\", but in " + name + ", ";
      assertEquals(HOLDS, proved.get("safety"), claim + "safety");
      assertEquals(HOLDS, proved.get("progress"), claim + "progress");
      promised.forEach(
          (property, verdict) -> assertEquals(verdict, proved.get(property), claim + property));
    }
  }

  private static boolean isProtocol(LockEntry lock) {
    String type = lock.create(Idle.DEFAULT).getClass().getName();
    return type.startsWith("io.starvefree.core.protocol.")
        || type.equals("io.starvefree.spin.PhaseFairReadWriteLock");
  }

  private static String caseOf(String lock) {
    if (lock.equals("phase-fair")) {
      return "phase-fair/patient";
    }
    if (lock.endsWith("-on-flag")) {
      return lock.replace("-on-flag", "/flag");
    }
    String protocol = lock.replace("-on-ticket", "");
    return protocol.startsWith("service-queue-")
        ? protocol.replace("queue-", "queue/")
        : protocol + "/fifo";
  }

  private static boolean declares(Class<?> type, String suffix, String method) {
    if (type.getName().replace('$', '.').endsWith(suffix)) {
      return Arrays.stream(type.getDeclaredMethods())
          .anyMatch(declared -> !declared.isSynthetic() && declared.getName().equals(method));
    }
    return Arrays.stream(type.getDeclaredClasses()).anyMatch(c -> declares(c, suffix, method));
  }

  private static List<Class<?>> libraryClasses() throws IOException {
    List<Class<?>> classes = new ArrayList<>();
    for (String module : List.of("core", "spin", "park")) {
      Path root = Jvm.PROJECT.resolve(module + "/src/main/java");
      for (Path source : files(root, ".java")) {
        String name = root.relativize(source).toString().replaceAll("\\.java$", "");
        if (!name.endsWith("-info")) {
          classes.add(load(name.replaceAll("[/\\\\]", ".")));
        }
      }
    }
    return classes;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ModelsTest.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** The model and all that it includes, without line comments. */
  private static String codeOf(Path model) throws IOException {
    String own = Files.readString(model).replaceAll("//.*", "");
    StringBuilder code = new StringBuilder(own);
    for (MatchResult include : INCLUDE.matcher(own).results().toList()) {
      code.append(codeOf(model.resolveSibling(include.group(1))));
    }
    return code.toString();
  }

  private static List<Path> files(Path root, String extension) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> file.toString().endsWith(extension)).toList();
    }
  }
}
