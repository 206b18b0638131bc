package io.starvefree.agent.jdk;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Defines classes in the boot loader. Appending the jar to its search path would do too, but that
 * makes the JVM print a warning and give up class data sharing for the program.
 */
public final class BootLoader {
  private static final String BRIDGE = "io/starvefree/agent/bridge/";

  /** Every class of the bridge, each after its supertypes. */
  private static final List<String> BRIDGE_CLASSES =
      List.of(
          "Kind",
          "Carrier",
          "Tag",
          "Probe",
          "Probe$Wait",
          "StandIn",
          "StandIn$Side",
          "StandIn$Owned",
          "StandIn$Mutex",
          "StandIn$ReadWrite",
          "StandIn$Permits",
          "Hooks$Chooser",
          "Hooks");

  private static volatile @Nullable Instrumentation jvm;

  private BootLoader() {}

  /** Defines the bridge, and lets the JDK's classes see it. */
  public static void defineBridge(Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    Module base = Object.class.getModule();
    jvm = instrumentation;
    exportToAgent(base, "jdk.internal.misc");
    Module bridge = base;
    for (String name : BRIDGE_CLASSES) {
      bridge = define(bytesOf(BootLoader.class.getModule(), BRIDGE + name)).getModule();
    }
    instrumentation.redefineModule(base, Set.of(bridge), Map.of(), Map.of(), Set.of(), Map.of());
  }

  /** Lets the agent use a module's package. The program gains no access by that. */
  public static void exportToAgent(Module module, String packageName) {
    Map<String, Set<Module>> exports = Map.of(packageName, Set.of(BootLoader.class.getModule()));
    Objects.requireNonNull(jvm)
        .redefineModule(module, Set.of(), exports, Map.of(), Set.of(), Map.of());
  }

  /** Gives the JDK's own {@code Unsafe}, once the bridge is defined. */
  public static Object unsafe() throws ReflectiveOperationException {
    return Class.forName("jdk.internal.misc.Unsafe").getMethod("getUnsafe").invoke(null);
  }

  static Class<?> define(byte[] bytes) throws ReflectiveOperationException {
    Object unsafe = unsafe();
    Class<?>[] parameters = {
      String.class, byte[].class, int.class, int.class, ClassLoader.class, ProtectionDomain.class
    };
    return (Class<?>)
        unsafe
            .getClass()
            .getMethod("defineClass", parameters)
            .invoke(unsafe, null, bytes, 0, bytes.length, null, null);
  }

  static byte[] bytesOf(Module module, String internalName) throws IOException {
    try (InputStream in = module.getResourceAsStream(internalName + ".class")) {
      if (in == null) {
        throw new IOException("there is no class " + internalName);
      }
      return in.readAllBytes();
    }
  }
}
