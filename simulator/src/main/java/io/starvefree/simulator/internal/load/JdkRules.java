package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.starvefree.simulator.internal.hooks.FenceCalls;
import io.starvefree.simulator.internal.hooks.JdkCalls;
import io.starvefree.simulator.internal.hooks.LookupCalls;
import io.starvefree.simulator.internal.hooks.ObjectCalls;
import io.starvefree.simulator.internal.hooks.SimulatedInternals;
import io.starvefree.simulator.internal.hooks.ThreadCalls;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which of the JDK's methods are replaced, which run as they are, and which are refused. */
final class JdkRules {
  private static final String POOL = "java/util/concurrent/ForkJoinPool";

  /** For each of the JDK's classes, the class that has replacements for its methods. */
  private static final Map<String, Class<?>> HOOKS = hooks();

  /**
   * Code here computes on what it is given, and so can run as one step. All other code is refused.
   */
  private static final Pattern ALLOWED =
      Pattern.compile(
          "java/lang/((ref|reflect|invoke|annotation|constant|runtime)/)?[^/]+|java/(time|math|text|nio/charset)/.*"
              + "|java/util/((function|stream|regex|random|concurrent)/)?[^/]+"
              + "|java/io/(PrintStream|PrintWriter|StringWriter|\\w+Exception)"
              + "|java/security/(AccessController|PrivilegedAction)");

  /**
   * Except for these, which reach memory, threads, the clock or the system behind the model's back.
   */
  private static final Pattern REFUSED =
      Pattern.compile(
          "java/lang/(Process.*|Runtime\\.(?!getRuntime|version).*|System\\.(exit|load.*|set.*|console)"
              + "|InheritableThreadLocal.*|ScopedValue.*|StableValue.*|Thread\\$Builder.*"
              + "|Thread\\.(?!<init>|run|toString|isVirtual|[gs]et(Name|Priority|ContextClassLoader"
              + "|UncaughtExceptionHandler|ThreadGroup|Daemon)|isDaemon).*"
              + "|ref/(Cleaner.*|ReferenceQueue\\.remove)|invoke/(MethodHandle\\.invoke.*|.*CallSite.*)"
              + "|reflect/(Method\\.invoke|Proxy.*|(Field|Array)\\.[gs]et(|Int|Long|Boolean|Byte|Char|Short|Float|Double)))"
              + "|java/util/(Timer.*|UUID\\.randomUUID|.*\\.parallel.*)|java/time/(.*\\.now|Clock.*|InstantSource.*)");

  /** And these, in the forms that use the clock, a file, a hidden generator or the real maps. */
  private static final Pattern REFUSED_FORMS =
      Pattern.compile(
          "java/util/(Date\\.<init>\\(\\)|Calendar\\.getInstance|GregorianCalendar\\.<init>\\((?!I)"
              + "|Collections\\.shuffle\\([^;]*;\\)|stream/Collectors\\.\\w*Concurrent)"
              + "|java/(io/Print\\w+|util/Formatter)\\.<init>\\(Ljava/(lang/String|io/File);");

  private static final Pattern VIEWS =
      Pattern.compile(
          "(unmodifiable|checked|descending|head|tail|sub)[A-Z]\\w*|(list|spl)?[iI]terator|keySet|values|entrySet|reversed");

  /** The methods that only look at their receiver. */
  private static final Pattern LOOKS =
      Pattern.compile(
          "(get|contains|is|has|peek|first|last|to|index|compare).*|size|length|charAt|equals|stream"
              + "|iterator|forEach|keySet|values|entrySet|element|next|previous|listIterator|subList");

  private static final Pattern NEVER_OPAQUE =
      Pattern.compile(
          "java/lang/(?!StringBu|CharSequence|Iterable|Appendable).*|java/util/function/.*|java/time/.*");

  private JdkRules() {}

  private static Map<String, Class<?>> hooks() {
    Map<String, Class<?>> hooks = new HashMap<>();
    hooks.put("java/lang/Object", ObjectCalls.class);
    hooks.put("java/lang/Enum", ObjectCalls.class);
    hooks.put("jdk/internal/access/SharedSecrets", SimulatedInternals.class);
    hooks.put("jdk/internal/util/ArraysSupport", SimulatedInternals.class);
    hooks.put("java/lang/Thread", ThreadCalls.class);
    hooks.put("java/lang/invoke/VarHandle", FenceCalls.class);
    hooks.put("java/lang/invoke/MethodHandles", LookupCalls.class);
    hooks.put("java/lang/invoke/MethodHandles$Lookup", LookupCalls.class);
    for (String owner :
        List.of(
            "java/lang/System",
            "java/lang/Runtime",
            "java/lang/Math",
            "java/lang/StrictMath",
            "java/util/concurrent/TimeUnit",
            "java/util/concurrent/atomic/AtomicLong",
            "java/util/concurrent/atomic/Striped64",
            POOL,
            "jdk/jfr/FlightRecorder",
            "io/starvefree/park/internal/async/LeakWatch",
            "jdk/internal/reflect/Reflection",
            "sun/reflect/misc/ReflectUtil")) {
      hooks.put(owner, JdkCalls.class);
    }
    return Map.copyOf(hooks);
  }

  static Optional<Method> replacement(String owner, MethodInsnNode call) {
    Class<?> hooks = HOOKS.get(owner);
    if (hooks == null) {
      return Optional.empty();
    }
    boolean isSuperHash = call.getOpcode() == INVOKESPECIAL && call.name.equals("hashCode");
    String name = isSuperHash ? "identityHashCode" : call.name;
    Type[] given = Type.getArgumentTypes(call.desc);
    int receivers = call.getOpcode() == INVOKESTATIC ? 0 : 1;
    return Arrays.stream((isSuperHash ? JdkCalls.class : hooks).getDeclaredMethods())
        .filter(hook -> Modifier.isPublic(hook.getModifiers()) && hook.getName().equals(name))
        .filter(hook -> hook.getParameterCount() == given.length + receivers)
        .filter(
            hook ->
                Arrays.equals(
                    Type.getArgumentTypes(hook),
                    receivers,
                    hook.getParameterCount(),
                    given,
                    0,
                    given.length))
        .findFirst();
  }

  static boolean isRefused(String owner, MethodInsnNode call) {
    String method = call.name;
    if (owner.equals(POOL)) {
      return method.equals("<init>");
    }
    return Names.isJdk(owner)
        && (!ALLOWED.matcher(owner).matches()
            || REFUSED.matcher(owner + "." + method).matches()
            || REFUSED_FORMS.matcher(owner + "." + method + call.desc).lookingAt());
  }

  static boolean endsTheJvm(String owner, String method) {
    return (owner + "." + method).matches("java/lang/(System|Runtime)\\.(exit|halt)");
  }

  static boolean isUnsafe(String owner) {
    return owner.equals(Names.UNSAFE) || owner.equals("sun/misc/Unsafe");
  }

  /** Takes a field's name with its class's, and dots. */
  static boolean isCommonPool(String field) {
    return field.equals("java.util.concurrent.ForkJoinPool.common")
        || field.equals("java.util.concurrent.CompletableFuture.ASYNC_POOL");
  }

  /** {@code CompletableFuture}'s initialiser calls this on later JDKs. */
  static boolean makesCommonPool(String owner, String method) {
    return owner.equals(POOL) && method.equals("asyncCommonPool");
  }

  static boolean needsSeed(String owner, MethodInsnNode call) {
    return (owner.equals("java/util/Random") || owner.equals("java/util/SplittableRandom"))
        && call.name.equals("<init>")
        && call.desc.equals("()V");
  }

  /**
   * Whether a method's value of this declared type may be one of the JDK's objects that can change.
   */
  static boolean mayBeOpaque(Type type, String method) {
    if (type.equals(Code.OBJECT)) {
      return method.matches("toString|valueOf|append");
    }
    return type.getSort() == Type.OBJECT && !NEVER_OPAQUE.matcher(type.getInternalName()).matches();
  }

  static boolean makesAView(String method) {
    return VIEWS.matcher(method).matches();
  }

  /** Whether a method may change its receiver, or else an argument. */
  static boolean changes(String owner, String method, boolean isReceiver) {
    return isReceiver
        ? !LOOKS.matcher(method).matches()
        : owner.equals("java/util/Collections")
            && method.matches("sort|shuffle|reverse|swap|fill|addAll|rotate|copy|replaceAll");
  }
}
