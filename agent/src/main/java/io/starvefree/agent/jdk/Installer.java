package io.starvefree.agent.jdk;

import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.report.Report.Untransformed;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Rewrites the JDK's classes. A rewritten class does nothing new for a lock that the agent has not
 * adopted. So if any class of a kind fails, leaving that kind's locks alone is enough.
 */
public final class Installer {
  private final Instrumentation instrumentation;
  private final boolean swaps;
  private final Map<Class<?>, Consumer<ClassNode>> rewriters = new ConcurrentHashMap<>();
  private final Map<Class<?>, byte[]> rewritten = new ConcurrentHashMap<>();
  private final Map<String, String> failures = new ConcurrentSkipListMap<>();

  /** The classes get the code for swapping only if it is asked for. */
  public Installer(Instrumentation instrumentation, boolean swaps) {
    this.instrumentation = instrumentation;
    this.swaps = swaps;
  }

  /** Rewrites what it can, and gives the kinds of lock that may now be adopted. */
  public Set<Kind> install() {
    instrumentation.addTransformer(new Transformer(), true);
    Set<Kind> covered = EnumSet.noneOf(Kind.class);
    for (Kind kind : Kind.values()) {
      if (install(new Family(kind))) {
        covered.add(kind);
      }
    }
    return covered;
  }

  private boolean install(Family family) {
    Class<?> current = family.kind().type();
    try {
      family.define();
      Map<Class<?>, Consumer<ClassNode>> needed = new HashMap<>(LockRewriter.of(family, swaps));
      needed.put(family.synchroniser(), WaitRewriter::rewrite);
      for (var entry : needed.entrySet()) {
        current = entry.getKey();
        if (rewriters.putIfAbsent(current, entry.getValue()) == null) {
          instrumentation.retransformClasses(current);
        }
        if (!rewritten.containsKey(current)) {
          return false;
        }
      }
      return true;
    } catch (Exception | LinkageError | InternalError refused) {
      rewritten.remove(current);
      failures.put(current.getName(), refused.toString());
      return false;
    }
  }

  /** Names the classes that were left alone. */
  public List<Untransformed> failures() {
    return failures.entrySet().stream()
        .map(failure -> new Untransformed(failure.getKey(), failure.getValue()))
        .toList();
  }

  /** Stays registered, because another agent's retransformation starts from the original again. */
  private final class Transformer implements ClassFileTransformer {
    @Override
    public byte @Nullable [] transform(
        @Nullable ClassLoader loader,
        @Nullable String name,
        @Nullable Class<?> type,
        @Nullable ProtectionDomain domain,
        byte[] bytes) {
      if (type == null) {
        return null;
      }
      Consumer<ClassNode> rewriter = rewriters.get(type);
      if (rewriter == null) {
        return null;
      }
      try {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
        rewriter.accept(node);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        node.accept(writer);
        rewritten.put(type, writer.toByteArray());
      } catch (Throwable failure) {
        failures.putIfAbsent(type.getName(), failure.toString());
      }
      // After a late failure this is the earlier result, which adopted locks depend on.
      return rewritten.get(type);
    }
  }
}
