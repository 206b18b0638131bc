package io.starvefree.tests.orderings;

import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.starvefree.simulator.internal.probe.Probe;
import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the sites in the three libraries, and puts a call to {@link Probe} before each. */
final class Sites {
  private static final Pattern HANDLES =
      Pattern.compile(
          "java/lang/invoke/VarHandle|java/util/concurrent/atomic/.*|io/starvefree/spin/Padded.*");
  private static final Pattern UPDATES = Pattern.compile("(weakC|c)ompareAnd.*|getAnd.*|.*AndGet");

  private final Map<String, ClassNode> classes = new TreeMap<>();
  private final List<Site> found = new ArrayList<>();

  private Sites() {}

  /** Writes the classes with their probes into a folder. */
  static List<Site> instrument(Path folder) throws IOException {
    Sites sites = new Sites();
    for (String module : List.of("core", "spin", "park")) {
      try (Stream<Path> files = Files.walk(Jvm.PROJECT.resolve(module + "/target/classes/io"))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
          ClassNode type = new ClassNode();
          new ClassReader(Files.readAllBytes(file)).accept(type, 0);
          sites.classes.put(type.name, type);
        }
      }
    }
    for (ClassNode type : sites.classes.values()) {
      // The padded cells only pass an access on, so each of their callers is a site.
      if (!HANDLES.matcher(type.name).matches()) {
        type.methods.forEach(method -> sites.probe(type, method));
      }
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      Path file = folder.resolve(type.name + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, writer.toByteArray());
    }
    return sites.found;
  }

  private void probe(ClassNode type, MethodNode method) {
    String place = type.name.substring(type.name.lastIndexOf('/') + 1) + "." + method.name;
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      line = instruction instanceof LineNumberNode number ? number.line : line;
      String what = describe(instruction);
      if (what != null) {
        InsnList probe = new InsnList();
        probe.add(new LdcInsnNode(found.size()));
        probe.add(
            new MethodInsnNode(INVOKESTATIC, Type.getInternalName(Probe.class), "before", "(I)V"));
        method.instructions.insertBefore(instruction, probe);
        found.add(new Site(found.size(), place, line, what, weakerThan(what)));
      }
    }
  }

  /** Null if the instruction orders nothing. */
  private String describe(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode field && isVolatile(field.owner, field.name)) {
      boolean reads = field.getOpcode() == GETFIELD || field.getOpcode() == GETSTATIC;
      return (reads ? "volatile read " : "volatile write ") + field.name;
    }
    if (!(instruction instanceof MethodInsnNode call) || !HANDLES.matcher(call.owner).matches()) {
      return null;
    }
    String mode =
        call.name.endsWith("Acquire")
            ? "acquire"
            : call.name.matches(".*Release|lazySet") ? "release" : "volatile";
    boolean isPlain =
        call.name.matches(".*(Plain|Opaque)")
            || (call.owner.endsWith("VarHandle") && call.name.matches("[gs]et"));
    if (call.name.endsWith("Fence")) {
      return "fence " + call.name;
    } else if (isPlain) {
      return null;
    } else if (UPDATES.matcher(call.name).matches()) {
      return mode + " update " + call.name;
    } else if (call.name.matches("(get|is).*")) {
      return mode + " read " + call.name;
    }
    return call.name.matches("set.*|lazySet") ? mode + " write " + call.name : null;
  }

  private boolean isVolatile(String owner, String name) {
    ClassNode type = classes.get(owner);
    return type != null
        && type.fields.stream()
            .filter(field -> field.name.equals(name))
            .findFirst()
            .map(field -> (field.access & ACC_VOLATILE) != 0)
            .orElseGet(() -> isVolatile(type.superName, name));
  }

  private static List<String> weakerThan(String what) {
    return switch (what.substring(0, what.lastIndexOf(' '))) {
      case "volatile read" -> List.of("ACQUIRE");
      case "volatile write" -> List.of("RELEASE");
      case "volatile update" -> List.of("ACQUIRE", "RELEASE");
      default -> List.of("OPAQUE");
    };
  }
}
