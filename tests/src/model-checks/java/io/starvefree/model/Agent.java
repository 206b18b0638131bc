package io.starvefree.model;

import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.junit.platform.commons.support.ReflectionSupport;

/** Installs Lincheck's agent once for the JVM. That must precede the loading of any strategy. */
final class Agent {
  private static final List<String> CHECKED_PACKAGES =
      List.of(
          "io.starvefree.core",
          "io.starvefree.spin",
          "io.starvefree.park",
          "io.starvefree.model",
          "io.starvefree.tests.shared");

  private static final List<String> SPARED_PACKAGES =
      List.of("java.util", "java.util.stream", "java.lang.invoke");

  private static boolean installed;

  private Agent() {}

  static synchronized void install() {
    if (installed) {
      return;
    }
    LincheckInstrumentation lincheck = LincheckInstrumentation.INSTANCE;
    lincheck.attachJavaAgentDynamically(ByteBuddyAgent.install());
    lincheck.install(InstrumentationMode.MODEL_CHECKING);
    try {
      // The agent has only now put this class on the boot class path.
      Class.forName("sun.nio.ch.lincheck.Injections")
          .getMethod("enableThreadLocalEventTracking")
          .invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Lincheck starts its tracking differently", e);
    }
    // The first lock of all does more than the others, which would spoil a replay.
    var unused = new StarveFreeReadWriteLock();
    instrument(lincheck);
    installed = true;
  }

  /**
   * Lincheck instruments classes as it meets them, and would miss any that is reached only through
   * a method reference.
   */
  private static void instrument(LincheckInstrumentation lincheck) {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : CHECKED_PACKAGES) {
      classes.addAll(ReflectionSupport.findAllClassesInPackage(name, type -> true, any -> true));
    }
    classes.removeAll(List.of(Agent.class, RandomStrategy.class));
    classes.forEach(Agent::initialise);
    classes.forEach(type -> lincheck.getInstrumentedClasses().add(type.getName()));
    lincheck.retransformClasses(classes);
    spareTheJdk(lincheck);
    // The superclasses from other libraries, JCTools' queue among them.
    classes.stream()
        .map(Class::getSuperclass)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(lincheck::ensureClassHierarchyIsTransformed);
  }

  /**
   * Marks the JDK's plain collections and method handles as done, so that they stay as they are.
   * Lincheck switches threads in neither, and its own code runs many times slower on instrumented
   * lists and maps.
   */
  private static void spareTheJdk(LincheckInstrumentation lincheck) {
    for (Class<?> type : lincheck.getInstrumentation().getAllLoadedClasses()) {
      if (SPARED_PACKAGES.contains(type.getPackageName())) {
        lincheck.getInstrumentedClasses().add(type.getName());
      }
    }
  }

  /** A static initialiser that ran inside a schedule would spoil its replay. */
  private static void initialise(Class<?> type) {
    try {
      Class.forName(type.getName());
    } catch (ClassNotFoundException e) {
      throw new AssertionError("it was loaded a moment ago", e);
    }
  }
}
