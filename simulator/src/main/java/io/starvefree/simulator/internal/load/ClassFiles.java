package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Reads classes without loading them, and finds which one declares a member. Names are originals.
 */
final class ClassFiles {
  private final ClassLoader source;
  private final Map<String, Optional<ClassNode>> outlines = new ConcurrentHashMap<>();
  private final Map<String, Boolean> escapes = new ConcurrentHashMap<>();

  /** A field, and the class that declares it. */
  record Declared(String owner, FieldNode field) {
    boolean isFinal() {
      return (field.access & ACC_FINAL) != 0;
    }

    /** Whether it has an annotation whose descriptor ends so. */
    boolean isMarked(String ending) {
      return Stream.of(field.visibleAnnotations, field.invisibleAnnotations)
          .filter(Objects::nonNull)
          .flatMap(List::stream)
          .anyMatch(annotation -> annotation.desc.endsWith(ending));
    }
  }

  ClassFiles(ClassLoader source) {
    this.source = source;
  }

  Optional<ClassNode> read(String name, int flags) {
    try (InputStream in = source.getResourceAsStream(name + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, flags);
      return Optional.of(node);
    } catch (IOException | IllegalArgumentException e) {
      throw new LinkageError("cannot read the class " + name + ": " + e.getMessage(), e);
    }
  }

  private Optional<ClassNode> outline(@Nullable String name) {
    return name == null
        ? Optional.empty()
        : outlines.computeIfAbsent(name, key -> read(key, ClassReader.SKIP_CODE));
  }

  /** Empty for a field that is missing, or that an interface declares and so is a constant. */
  Optional<Declared> field(@Nullable String owner, String name) {
    return outline(owner)
        .flatMap(
            type ->
                type.fields.stream()
                    .filter(field -> field.name.equals(name))
                    .findFirst()
                    .map(field -> new Declared(type.name, field))
                    .or(() -> field(type.superName, name)));
  }

  /** The class that declares a method, or else the named owner. */
  String declarer(String owner, String name, String descriptor) {
    for (Optional<ClassNode> type = outline(owner);
        type.isPresent();
        type = outline(type.get().superName)) {
      if (type.get().methods.stream()
          .anyMatch(m -> m.name.equals(name) && m.desc.equals(descriptor))) {
        return type.get().name;
      }
    }
    return owner;
  }

  Optional<MethodNode> method(String owner, String name, String descriptor) {
    return outline(owner).stream()
        .flatMap(type -> type.methods.stream())
        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
        .findFirst();
  }

  boolean isSynchronized(String owner, String name, String descriptor) {
    return method(owner, name, descriptor)
        .filter(method -> (method.access & ACC_SYNCHRONIZED) != 0)
        .isPresent();
  }

  boolean isInterface(String name) {
    return outline(name).filter(type -> (type.access & ACC_INTERFACE) != 0).isPresent();
  }

  /** The methods of these interfaces, and of those that they extend. */
  Stream<MethodNode> methodsOf(List<String> interfaces) {
    return interfaces.stream()
        .flatMap(name -> outline(name).stream())
        .flatMap(type -> Stream.concat(type.methods.stream(), methodsOf(type.interfaces)));
  }

  /** Whether it or a superclass is the program's own, and has a static initialiser. */
  boolean hasInitialiser(String name) {
    return lineage(name).anyMatch(type -> method(type, "<clinit>", "()V").isPresent());
  }

  /** Whether it or a superclass is the program's own, and may publish an unfinished object. */
  boolean letsThisEscape(String name) {
    return lineage(name)
        .anyMatch(
            type ->
                escapes.computeIfAbsent(
                    type,
                    key ->
                        read(key, ClassReader.EXPAND_FRAMES)
                            .filter(Escapes::mayLetThisEscape)
                            .isPresent()));
  }

  private Stream<String> lineage(String name) {
    return Stream.iterate(
        name,
        type -> type != null && Names.isPrograms(type),
        type -> outline(type).map(found -> found.superName).orElse(null));
  }
}
