package io.starvefree.tests.cores.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites classes, once for all runs. It adds no field, so objects keep their real layout. */
public final class Rewriter {
  record FieldName(String owner, String name) {}

  private final ClassLoader preferred;
  private final Names names = new Names();
  private final Map<String, byte[]> rewritten = new HashMap<>();
  private final List<FieldName> fields = new ArrayList<>();

  /** Takes class files from the given loader, or failing that from the class path. */
  public Rewriter(ClassLoader preferred) {
    this.preferred = preferred;
  }

  /** The class with this name in rewritten code, or null if there is none. */
  byte[] classFile(String internalName) {
    return rewritten.computeIfAbsent(Names.original(internalName), this::rewrite);
  }

  private byte[] rewrite(String internalName) {
    ClassLoader source =
        preferred.getResource(internalName + ".class") == null
            ? Rewriter.class.getClassLoader()
            : preferred;
    ClassNode type = new ClassNode();
    try (InputStream in = source.getResourceAsStream(internalName + ".class")) {
      if (in == null) {
        return null;
      }
      new ClassReader(in).accept(type, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (MethodNode method : type.methods) {
      new MethodRewriter(this, type, method).rewrite();
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(new ClassRemapper(writer, names));
    return writer.toByteArray();
  }

  /** The number by which rewritten code tells {@link Charges} which field an instruction names. */
  int numberOf(FieldInsnNode field) {
    fields.add(new FieldName(names.mapType(field.owner), field.name));
    return fields.size() - 1;
  }

  FieldName fieldNumbered(int number) {
    return fields.get(number);
  }
}
