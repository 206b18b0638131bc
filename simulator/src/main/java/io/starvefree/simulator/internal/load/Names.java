package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ASM9;

import io.starvefree.simulator.Simulator;
import io.starvefree.simulator.internal.hooks.SimulatedInternals;
import io.starvefree.simulator.internal.hooks.SimulatedLockSupport;
import io.starvefree.simulator.internal.hooks.SimulatedRandom;
import io.starvefree.simulator.internal.hooks.SimulatedThreadLocal;
import io.starvefree.simulator.internal.run.Copies;
import java.lang.module.ModuleFinder;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Remapper;

/**
 * Says what becomes of each class: it is rewritten, copied, replaced or shared. Names have slashes.
 */
final class Names extends Remapper {
  static final Names INSTANCE = new Names();

  static final String UNSAFE = "jdk/internal/misc/Unsafe";

  private static final String PREFIX = Copies.PREFIX.replace('.', '/');
  private static final String CONCURRENT = "java/util/concurrent/";

  /** The simulator's own classes, but for the scenarios that it runs on a lock. */
  private static final Pattern SIMULATOR =
      Pattern.compile(
          Simulator.class.getPackageName().replace('.', '/')
              + "/(internal/(?!inside/).*|(Simulator|Report|Step|Guarded|Bookkeeping)(\\$.*)?)");

  private static final Map<String, String> REPLACED =
      Map.of(
          CONCURRENT + "locks/LockSupport",
          Type.getInternalName(SimulatedLockSupport.class),
          CONCURRENT + "ThreadLocalRandom",
          Type.getInternalName(SimulatedRandom.class),
          "java/lang/ThreadLocal",
          Type.getInternalName(SimulatedThreadLocal.class),
          "jdk/internal/vm/SharedThreadContainer",
          Type.getInternalName(SimulatedInternals.Container.class),
          "jdk/internal/access/JavaUtilConcurrentTLRAccess",
          Type.getInternalName(SimulatedInternals.Probes.class),
          UNSAFE,
          "java/lang/Object");

  /** The packages of the JDK's modules. */
  private static final Set<String> JDK_PACKAGES =
      ModuleFinder.ofSystem().findAll().stream()
          .flatMap(module -> module.descriptor().packages().stream())
          .map(name -> name.replace('.', '/'))
          .collect(Collectors.toUnmodifiableSet());

  private Names() {
    super(ASM9);
  }

  /** The name that rewritten code uses. */
  @Override
  public String map(String name) {
    return isCopied(name) ? PREFIX + name : REPLACED.getOrDefault(name, name);
  }

  static String original(String name) {
    return name.startsWith(PREFIX) && isCopied(name.substring(PREFIX.length()))
        ? name.substring(PREFIX.length())
        : name;
  }

  static boolean isCopied(String name) {
    return name.equals("jdk/internal/invoke/MhUtil")
        || (name.startsWith(CONCURRENT)
            && !REPLACED.containsKey(name)
            && !name.equals(CONCURRENT + "TimeUnit")
            && !name.endsWith("Exception"));
  }

  /** Whether it is the JDK's, and runs as it is. */
  static boolean isJdk(String name) {
    return !isCopied(name) && !REPLACED.containsKey(name) && isInJdkPackage(name);
  }

  /** Whether a class of this name, as rewritten code uses it, is itself rewritten. */
  static boolean isRewritten(String name) {
    return !isInJdkPackage(name) && !SIMULATOR.matcher(name).matches();
  }

  private static boolean isInJdkPackage(String name) {
    return JDK_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
  }
}
