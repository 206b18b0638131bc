package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.starvefree.simulator.internal.hooks.ArrayCalls;
import io.starvefree.simulator.internal.hooks.BuilderCalls;
import io.starvefree.simulator.internal.hooks.FenceCalls;
import io.starvefree.simulator.internal.hooks.JdkCalls;
import io.starvefree.simulator.internal.hooks.LookupCalls;
import io.starvefree.simulator.internal.hooks.ObjectCalls;
import io.starvefree.simulator.internal.hooks.OutputCalls;
import io.starvefree.simulator.internal.hooks.SimulatedInternals;
import io.starvefree.simulator.internal.hooks.ThreadCalls;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which of the JDK's methods are replaced, which run as they are, and which are refused. */
final class JdkRules {
  static final String THREAD = "java/lang/Thread";
  static final String THROWABLE = "java/lang/Throwable";

  private static final String POOL = "java/util/concurrent/ForkJoinPool";

  /** For each of the JDK's classes, the classes that have replacements for its methods. */
  private static final Map<String, List<Class<?>>> HOOKS = hooks();

  /**
   * Code here computes on what it is given, and so can run as one step. All other code is refused.
   */
  private static final Pattern ALLOWED =
      Pattern.compile(
          "java/lang/((ref|reflect|invoke|annotation|constant|runtime)/)?[^/]+|java/(time|math|text|nio/charset)/.*"
              + "|java/util/((function|stream|regex|random|concurrent)/)?[^/]+"
              + "|java/io/(PrintStream|PrintWriter|String(Reader|Writer)|BufferedReader"
              + "|Closeable|Flushable|\\w+Exception)"
              + "|java/security/(AccessController|PrivilegedAction)"
              + "|java/util/logging/(Logger|Level)");

  /**
   * Except for these, which reach memory, threads, the clock or the system behind the model's back.
   */
  private static final Pattern REFUSED =
      Pattern.compile(
          "java/lang/(Process.*|Runtime\\.(?!getRuntime|version).*|System\\.(set.*|clear.*|console)"
              + "|ScopedValue.*|StableValue.*|ThreadGroup\\.(?!<init>|get|toString|uncaught).*"
              + "|Thread\\$Builder.*\\.(?!name|unstarted|uncaught).*"
              + "|IO\\..*|StackWalker\\.(walk|forEach)"
              + "|Thread\\.(?!<init>|ofPlatform|run|toString|isVirtual|[gs]et(Name|Priority|ContextClassLoader"
              + "|UncaughtExceptionHandler|ThreadGroup)).*"
              + "|invoke/(MethodHandle\\.invoke.*|.*CallSite.*|MethodHandleProxies.*)"
              + "|reflect/(Method\\.invoke|Proxy.*|(Field|Array)\\.[gs]et(|Int|Long|Boolean|Byte|Char|Short|Float|Double)))"
              + "|java/util/(Timer.*|UUID\\.randomUUID|logging/Logger\\.(set|add|remove|getLogger).*"
              + "|random/RandomGenerator(Factory)?\\.(of|getDefault))"
              + "|java/time/(.*\\.now|Clock.*|InstantSource.*)");

  /** And these, in the forms that use the clock or a file. */
  private static final Pattern REFUSED_FORMS =
      Pattern.compile(
          "java/util/(Calendar\\.getInstance|GregorianCalendar\\.<init>\\((?!I))"
              + "|java/(io/Print\\w+|util/Formatter)\\.<init>\\(Ljava/(lang/String|io/File);");

  private static final Pattern EXCEPTION = Pattern.compile(".*(Throwable|Exception|Error)");

  private JdkRules() {}

  private static Map<String, List<Class<?>>> hooks() {
    Map<String, List<Class<?>>> hooks = new HashMap<>();
    BiConsumer<Class<?>, List<String>> serve =
        (hook, owners) ->
            owners.forEach(
                owner -> hooks.computeIfAbsent(owner, key -> new ArrayList<>()).add(hook));
    serve.accept(ObjectCalls.class, List.of("java/lang/Object", "java/lang/Enum"));
    serve.accept(ArrayCalls.class, List.of("java/lang/System"));
    serve.accept(ThreadCalls.class, List.of(THREAD));
    serve.accept(BuilderCalls.class, List.of(THREAD + "$Builder", THREAD + "$Builder$OfPlatform"));
    serve.accept(FenceCalls.class, List.of("java/lang/invoke/VarHandle"));
    serve.accept(
        LookupCalls.class,
        List.of(
            "java/lang/Class",
            "java/lang/invoke/MethodHandles",
            "java/lang/invoke/MethodHandles$Lookup"));
    serve.accept(OutputCalls.class, List.of("java/lang/IO", THROWABLE, "java/util/logging/Logger"));
    serve.accept(
        SimulatedInternals.class,
        List.of(
            "jdk/internal/access/SharedSecrets",
            "jdk/internal/access/JavaLangAccess",
            "jdk/internal/access/JavaObjectInputStreamAccess",
            "jdk/internal/access/JavaUtilConcurrentTLRAccess",
            "jdk/internal/misc/CDS",
            "jdk/internal/util/ArraysSupport"));
    serve.accept(
        JdkCalls.class,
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
            "sun/reflect/misc/ReflectUtil"));
    return Map.copyOf(hooks);
  }

  static Optional<Method> replacement(String owner, MethodInsnNode call) {
    List<Class<?>> hooks = HOOKS.get(owner);
    // A hook's own call of a throwable's method may have led to the override that calls super.
    if (hooks == null || (owner.equals(THROWABLE) && call.getOpcode() == INVOKESPECIAL)) {
      return Optional.empty();
    }
    boolean isSuperHash = call.getOpcode() == INVOKESPECIAL && call.name.equals("hashCode");
    String name = isSuperHash ? "identityHashCode" : call.name;
    return (isSuperHash ? Stream.of(JdkCalls.class) : hooks.stream())
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(hook -> Modifier.isPublic(hook.getModifiers()) && hook.getName().equals(name))
        .filter(hook -> fits(hook, call))
        .findFirst();
  }

  /** A hook takes an {@code Object} where it cannot name the type. */
  private static boolean fits(Method hook, MethodInsnNode call) {
    Type[] given = Type.getArgumentTypes(call.desc);
    Type[] taken = Type.getArgumentTypes(hook);
    int receivers = call.getOpcode() == INVOKESTATIC ? 0 : 1;
    return taken.length == given.length + receivers
        && IntStream.range(0, given.length)
            .allMatch(
                i ->
                    taken[i + receivers].equals(given[i])
                        || (taken[i + receivers].equals(Code.OBJECT)
                            && Code.isReference(given[i])));
  }

  static boolean isRefused(String owner, MethodInsnNode call) {
    String method = call.name;
    if (owner.equals(POOL)) {
      return method.equals("<init>");
    }
    // With no receiver, no result and no array, it can only change something global.
    boolean isGlobal =
        call.getOpcode() == INVOKESTATIC && call.desc.endsWith(")V") && !call.desc.contains("[");
    return Names.isJdk(owner)
        && (isGlobal
            || !ALLOWED.matcher(owner).matches()
            || REFUSED.matcher(owner + "." + method).matches()
            || REFUSED_FORMS.matcher(owner + "." + method + call.desc).lookingAt());
  }

  static boolean endsTheJvm(String owner, String method) {
    return (owner + "." + method).matches("java/lang/(System|Runtime)\\.(exit|halt)");
  }

  /** Agrona's class has the same methods, and reaches some through handles of its own. */
  static boolean isUnsafe(String owner) {
    return owner.equals(Names.UNSAFE)
        || owner.equals("sun/misc/Unsafe")
        || owner.endsWith("/agrona/UnsafeApi");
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

  /** Whether it is a {@code now()}, each of which has a form that takes a clock. */
  static boolean needsClock(String owner, MethodInsnNode call) {
    return owner.startsWith("java/time/") && call.name.equals("now") && call.desc.startsWith("()");
  }

  /** Whether the class is a thread or an exception, whose objects are mostly only looked at. */
  static boolean seldomChanges(String owner) {
    return Names.isJdk(owner) && (owner.equals(THREAD) || EXCEPTION.matcher(owner).matches());
  }

  /** Of such a class, whether a method that runs as it is changes its object. */
  static boolean isSetter(String method) {
    return method.matches("(set|add|init|fill).*");
  }

  static boolean needsSeed(String owner, MethodInsnNode call) {
    return (owner.equals("java/util/Random") || owner.equals("java/util/SplittableRandom"))
        && call.name.equals("<init>")
        && call.desc.equals("()V");
  }
}
