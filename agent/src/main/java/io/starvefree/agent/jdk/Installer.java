package io.starvefree.agent.jdk;

import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.report.Report.Untransformed;
import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Rewrites the JDK's classes. A rewritten class does nothing new for a lock that the agent has not
 * adopted. So if any class of a kind fails, leaving that kind's locks alone is enough.
 *
 * <p>The classes are redefined, and not transformed. Every other agent then takes our code for the
 * JDK's own, and puts its code around ours, whichever of the two started first.
 */
public final class Installer {
  private final Instrumentation instrumentation;
  private final boolean swaps;
  private final Set<Class<?>> rewritten = new HashSet<>();
  private final Map<String, String> failures = new TreeMap<>();

  /** The classes get the code for swapping only if it is asked for. */
  public Installer(Instrumentation instrumentation, boolean swaps) {
    this.instrumentation = instrumentation;
    this.swaps = swaps;
  }

  /** Rewrites what it can, and gives the kinds of lock that may now be adopted. */
  public Set<Kind> install() {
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
      needed.keySet().removeAll(rewritten);
      for (var entry : needed.entrySet()) {
        current = entry.getKey();
        instrumentation.redefineClasses(rewrite(current, entry.getValue()));
        rewritten.add(current);
      }
      return true;
    } catch (Exception | LinkageError | InternalError refused) {
      failures.put(current.getName(), refused.toString());
      return false;
    }
  }

  private static ClassDefinition rewrite(Class<?> type, Consumer<ClassNode> rewriter)
      throws IOException {
    ClassNode node = new ClassNode();
    new ClassReader(BootLoader.bytesOf(type.getModule(), Type.getInternalName(type)))
        .accept(node, ClassReader.SKIP_FRAMES);
    rewriter.accept(node);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    node.accept(writer);
    return new ClassDefinition(type, writer.toByteArray());
  }

  /** Names the classes that were left alone. */
  public List<Untransformed> failures() {
    return failures.entrySet().stream()
        .map(failure -> new Untransformed(failure.getKey(), failure.getValue()))
        .toList();
  }
}
