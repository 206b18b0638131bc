package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ASM9;

import io.starvefree.simulator.Guarded;
import io.starvefree.simulator.internal.hooks.SimulatedInternals;
import io.starvefree.simulator.internal.hooks.SimulatedLockSupport;
import io.starvefree.simulator.internal.hooks.SimulatedRandom;
import io.starvefree.simulator.internal.hooks.SimulatedThreadLocal;
import io.starvefree.simulator.internal.run.Copies;
import io.starvefree.simulator.internal.standins.SimulatedClassValue;
import io.starvefree.simulator.internal.standins.SimulatedCleaner;
import io.starvefree.simulator.internal.standins.SimulatedPhantomReference;
import io.starvefree.simulator.internal.standins.SimulatedReference;
import io.starvefree.simulator.internal.standins.SimulatedReferenceQueue;
import io.starvefree.simulator.internal.standins.SimulatedSoftReference;
import io.starvefree.simulator.internal.standins.SimulatedWeakReference;
import java.lang.module.ModuleFinder;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  static final String CONCURRENT = "java/util/concurrent/";

  private static final String PREFIX = Copies.PREFIX.replace('.', '/');

  /** The simulator's own classes, but for those that are written to run in the model. */
  private static final Pattern SIMULATOR =
      Pattern.compile(
          Guarded.class.getPackageName().replace('.', '/')
              + "/(internal/(?!inside/|standins/|hooks/Containers$).*|(Simulator|Report|Step|Guarded|Bookkeeping)(\\$.*)?)");

  /** Marks the name of a copied class where the real one is meant. */
  private static final String REAL = "real:";

  private static final Pattern COPIED =
      Pattern.compile(
          "java/util/((stream|concurrent(/\\w+)?)/)?[^/]+|jdk/internal/util/[^/]+"
              + "|jdk/internal/(invoke/MhUtil|access/JavaUtilCollectionAccess)");

  /**
   * These are not copied after all. They are what the JDK's real code throws, the stateless
   * interfaces that it shares with the copies, and the classes that need the rest of the JDK.
   */
  private static final Pattern KEPT =
      Pattern.compile(
          "java/util/(.*(Exception|Error)|concurrent/TimeUnit"
              + "|(List|Primitive)?Iterator|Spliterator|Enumeration|Comparator|Event\\w+"
              + "|Locale\\w*|Formatt\\w+|Scanner|Date|\\w*Calendar|\\w*TimeZone|Currency|UUID|Base64"
              + "|HexFormat|Propert\\w+|\\w*ResourceBundle|ServiceLoader|Timer\\w*|\\w*Random)(\\$.*)?");

  private static final Map<String, Boolean> IS_COPIED = new ConcurrentHashMap<>();

  private static final Map<String, String> REPLACED =
      Map.ofEntries(
          replace(CONCURRENT + "locks/LockSupport", SimulatedLockSupport.class),
          replace(CONCURRENT + "ThreadLocalRandom", SimulatedRandom.class),
          replace("java/lang/ThreadLocal", SimulatedThreadLocal.class),
          replace("java/lang/InheritableThreadLocal", SimulatedThreadLocal.Inheritable.class),
          replace("java/lang/ClassValue", SimulatedClassValue.class),
          replace("java/lang/ref/Reference", SimulatedReference.class),
          replace("java/lang/ref/WeakReference", SimulatedWeakReference.class),
          replace("java/lang/ref/SoftReference", SimulatedSoftReference.class),
          replace("java/lang/ref/PhantomReference", SimulatedPhantomReference.class),
          replace("java/lang/ref/ReferenceQueue", SimulatedReferenceQueue.class),
          replace("java/lang/ref/Cleaner", SimulatedCleaner.class),
          replace("jdk/internal/ref/CleanerFactory", SimulatedCleaner.class),
          replace("jdk/internal/vm/SharedThreadContainer", SimulatedInternals.Container.class),
          replace("sun/security/action/GetBooleanAction", SimulatedInternals.BooleanProperty.class),
          replace(UNSAFE, Object.class));

  /** The packages of the JDK's modules. */
  private static final Set<String> JDK_PACKAGES =
      ModuleFinder.ofSystem().findAll().stream()
          .flatMap(module -> module.descriptor().packages().stream())
          .map(name -> name.replace('.', '/'))
          .collect(Collectors.toUnmodifiableSet());

  private Names() {
    super(ASM9);
  }

  private static Map.Entry<String, String> replace(String name, Class<?> standIn) {
    return Map.entry(name, Type.getInternalName(standIn));
  }

  /** The name that rewritten code uses. */
  @Override
  public String map(String name) {
    if (name.startsWith(REAL)) {
      return name.substring(REAL.length());
    }
    return isCopied(name) ? PREFIX + name : REPLACED.getOrDefault(name, name);
  }

  static String original(String name) {
    return name.startsWith(PREFIX) && isCopied(name.substring(PREFIX.length()))
        ? name.substring(PREFIX.length())
        : name;
  }

  /** A name that {@link #map} turns into the real class's. */
  static String real(String name) {
    return REAL + name;
  }

  /** The same for each copied class in a method's descriptor. */
  static String ofTheRealTypes(String descriptor) {
    return new Remapper(ASM9) {
      @Override
      public String map(String name) {
        return isCopied(name) ? real(name) : name;
      }
    }.mapMethodDesc(descriptor);
  }

  static boolean isCopied(Type type) {
    return type.getSort() == Type.OBJECT && isCopied(type.getInternalName());
  }

  static boolean isCopied(String name) {
    return (name.startsWith("java/util/") || name.startsWith("jdk/"))
        && IS_COPIED.computeIfAbsent(
            name,
            key ->
                COPIED.matcher(name).matches()
                    && !KEPT.matcher(name).matches()
                    && !REPLACED.containsKey(name));
  }

  /** Whether its code, or the code that replaces it, runs as it is. */
  static boolean isShared(String name) {
    return !isRewritten(INSTANCE.map(name));
  }

  /** Whether it is the JDK's, and runs as it is. */
  static boolean isJdk(String name) {
    return !isCopied(name) && !REPLACED.containsKey(name) && isInJdkPackage(name);
  }

  /** Whether a class of this name, as rewritten code uses it, is itself rewritten. */
  static boolean isRewritten(String name) {
    return !isInJdkPackage(name) && !SIMULATOR.matcher(name).matches();
  }

  /** Whether it is rewritten, and neither a copy of a class of the JDK's nor a stand-in. */
  static boolean isPrograms(String name) {
    return isRewritten(name) && !name.contains("/simulator/internal/standins/");
  }

  private static boolean isInJdkPackage(String name) {
    return JDK_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
  }
}
