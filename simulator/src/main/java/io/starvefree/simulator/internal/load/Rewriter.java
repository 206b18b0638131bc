package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;

import io.starvefree.simulator.Guarded;
import io.starvefree.simulator.internal.hooks.FenceCalls;
import io.starvefree.simulator.internal.hooks.Hooks;
import java.lang.reflect.Field;
import java.net.URL;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Rewrites whole classes. No added code branches, and it keeps values only in new local variables,
 * so the stack map frames stay true and no class has to be loaded to compute new ones.
 */
public final class Rewriter {
  private static final String POOL_AND_WORKER = "java/util/concurrent/ForkJoin(Pool|WorkerThread)";

  /** The JDK publishes one with a plain write, and relies on the JVM to order its value first. */
  private static final String ADDERS_CELL = "java/util/concurrent/atomic/Striped64$Cell";

  private final ClassFiles files;
  private final Map<String, Optional<byte[]>> done = new ConcurrentHashMap<>();

  /** Makes a rewriter of the classes that a loader can find. */
  public Rewriter(ClassLoader source) {
    files =
        new ClassFiles(
            new ClassLoader(source) {
              @Override
              protected @Nullable URL findResource(String name) {
                return Rewriter.class.getResource("/" + name);
              }
            });
  }

  boolean isGuarded(Field field) {
    String owner = Names.original(Type.getInternalName(field.getDeclaringClass()));
    return files
        .field(owner, field.getName())
        .filter(declared -> declared.isMarked(Type.getDescriptor(Guarded.class)))
        .isPresent();
  }

  Optional<byte[]> rewritten(String name) {
    return done.computeIfAbsent(
        name, key -> files.read(key, ClassReader.EXPAND_FRAMES).map(this::rewrite));
  }

  private byte[] rewrite(ClassNode type) {
    // The pool is refused, but its helpers for blocking are called on every kind of thread.
    type.methods.removeIf(
        method -> type.name.matches(POOL_AND_WORKER) && method.name.equals("<clinit>"));
    Bridges.addTo(type, files);
    for (MethodNode method : type.methods) {
      if ((method.access & ACC_NATIVE) != 0) {
        refuseNative(type, method);
      } else if (method.instructions.size() > 0) {
        new Instructions(files, type, method).rewrite();
        watchHandlers(type, method);
        surround(type, method);
        noteUse(type, method);
      }
    }
    if ("java/lang/Record".equals(type.superName) && files.letsThisEscape(type.name)) {
      // Reflection, by which the model shows a value, cannot set a record's final field.
      type.fields.forEach(
          field -> field.access &= (field.access & ACC_STATIC) == 0 ? ~ACC_FINAL : ~0);
    }
    try {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(new ClassRemapper(writer, Names.INSTANCE));
      return writer.toByteArray();
    } catch (IndexOutOfBoundsException tooLarge) {
      throw new LinkageError(
          "cannot rewrite " + type.name + ": " + tooLarge.getMessage(), tooLarge);
    }
  }

  private static void refuseNative(ClassNode type, MethodNode method) {
    method.access &= ~ACC_NATIVE;
    method.instructions =
        new Code(method)
            .constant("the native method " + type.name.replace('/', '.') + "." + method.name)
            .call(Hooks.class, "refuse")
            .op(ACONST_NULL)
            .op(ATHROW)
            .list;
  }

  /** A future keeps whatever its task throws, and a failed assertion must not end there unseen. */
  private static void watchHandlers(ClassNode type, MethodNode method) {
    if (!type.name.startsWith(Names.CONCURRENT)) {
      return;
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (JdkRules.THROWABLE.equals(block.type)) {
        AbstractInsnNode first = block.handler;
        while (first.getOpcode() < 0) {
          first = first.getNext();
        }
        method.instructions.insertBefore(
            first, new Code(method).op(DUP).call(Hooks.class, "caught").list);
      }
    }
  }

  /** A constructor or a static method starts its class's initialiser, if nothing has yet. */
  private void noteUse(ClassNode type, MethodNode method) {
    boolean isStatic = (method.access & (ACC_STATIC | ACC_SYNTHETIC)) == ACC_STATIC;
    if ((method.name.equals("<init>") || (isStatic && !method.name.equals("<clinit>")))
        && files.hasInitialiser(type.name)) {
      method.instructions.insert(
          new Code(method)
              .constant(type.name.replace('/', '.'))
              .call(Hooks.class, "useClass")
              .list);
    }
  }

  /** Adds what must happen on the way into a method, and on every way out. */
  private void surround(ClassNode type, MethodNode method) {
    if (method.name.equals("<clinit>")) {
      if ("java/lang/Enum".equals(type.superName)) {
        Type self = Type.getObjectType(type.name);
        beforeReturns(method, () -> new Code(method).constant(self).call(Hooks.class, "listEnum"));
      }
      wrap(
          method,
          new Code(method)
              .constant(type.name.replace('/', '.'))
              .call(Hooks.class, "enterInitialiser"),
          threw ->
              new Code(method).op(threw ? DUP : ACONST_NULL).call(Hooks.class, "leaveInitialiser"));
    } else if ((method.access & ACC_SYNCHRONIZED) != 0) {
      method.access &= ~ACC_SYNCHRONIZED;
      Code entry =
          (method.access & ACC_STATIC) == 0
              ? new Code(method).add(new VarInsnNode(ALOAD, 0))
              : new Code(method).constant(Type.getObjectType(type.name));
      wrap(
          method,
          entry.call(Hooks.class, "enterMethod"),
          threw -> new Code(method).call(Hooks.class, "exitMethod"));
    } else if (method.name.equals("<init>") && type.name.equals(ADDERS_CELL)) {
      beforeReturns(method, () -> new Code(method).call(FenceCalls.class, "storeStoreFence"));
    } else if (method.name.equals("<init>")
        && type.fields.stream().anyMatch(field -> isFrozen(type, field))) {
      beforeReturns(
          method,
          () -> new Code(method).add(new VarInsnNode(ALOAD, 0)).call(Hooks.class, "freeze"));
    }
  }

  private boolean isFrozen(ClassNode type, FieldNode field) {
    return (field.access & (ACC_FINAL | ACC_STATIC)) == ACC_FINAL
        && (field.desc.length() > 1 || files.letsThisEscape(type.name));
  }

  private static void wrap(MethodNode method, Code entry, Function<Boolean, Code> exit) {
    beforeReturns(method, () -> exit.apply(false));
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    method.instructions.insert(entry.add(start).list);
    method.instructions.add(handler);
    method.instructions.add(
        new FrameNode(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
    method.instructions.add(exit.apply(true).op(ATHROW).list);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }

  private static void beforeReturns(MethodNode method, Supplier<Code> exit) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN) {
        method.instructions.insertBefore(instruction, exit.get().list);
      }
    }
  }
}
