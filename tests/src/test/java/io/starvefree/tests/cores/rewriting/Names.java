package io.starvefree.tests.cores.rewriting;

import java.util.Map;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Remapper;

/** Says which of the JDK's classes rewritten code sees as a copy, or as a stand-in. */
final class Names extends Remapper {
  /** Only the JDK may define a class whose name starts with "java". */
  private static final String COPY_PREFIX = "copied/";

  private static final Pattern COPIED =
      Pattern.compile(
          "java/util/concurrent/(locks/.*|atomic/(?!.*FieldUpdater).*|Semaphore.*)"
              + "|jdk/internal/invoke/MhUtil");

  private static final Map<String, Class<?>> STAND_INS =
      Map.of(
          "java/util/concurrent/locks/LockSupport", LockSupportStandIn.class,
          "java/util/concurrent/ThreadLocalRandom", RandomStandIn.class,
          "java/lang/ThreadLocal", ThreadLocalStandIn.class,
          "java/lang/ref/WeakReference", WeakReferenceStandIn.class);

  Names() {
    super(Opcodes.ASM9);
  }

  @Override
  public String map(String name) {
    Class<?> standIn = STAND_INS.get(name);
    if (standIn != null) {
      return Type.getInternalName(standIn);
    }
    return COPIED.matcher(name).matches() ? COPY_PREFIX + name : name;
  }

  static String original(String name) {
    return name.startsWith(COPY_PREFIX) ? name.substring(COPY_PREFIX.length()) : name;
  }
}
