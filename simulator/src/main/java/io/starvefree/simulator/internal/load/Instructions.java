package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import io.starvefree.simulator.Bookkeeping;
import io.starvefree.simulator.Guarded;
import io.starvefree.simulator.internal.hooks.Handles;
import io.starvefree.simulator.internal.hooks.Hooks;
import io.starvefree.simulator.internal.hooks.OutputCalls;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites the instructions of one method. */
final class Instructions {
  /** The types of the array stores, in the order of their opcodes. */
  private static final Type[] STORED = {
    Type.INT_TYPE,
    Type.LONG_TYPE,
    Type.FLOAT_TYPE,
    Type.DOUBLE_TYPE,
    Code.OBJECT,
    Type.INT_TYPE,
    Type.INT_TYPE,
    Type.INT_TYPE
  };

  private final ClassFiles files;
  private final ClassNode type;
  private final MethodNode method;
  private final Set<LabelNode> passed = new HashSet<>();
  private final Set<JumpInsnNode> counted;

  /** Objects that have been made and not yet constructed. Until it is, {@code this} is one. */
  private int unconstructed;

  private boolean beforeSuper;

  Instructions(ClassFiles files, ClassNode type, MethodNode method) {
    this.files = files;
    this.type = type;
    this.method = method;
    counted = Loops.counted(method);
    beforeSuper = method.name.equals("<init>");
  }

  void rewrite() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      Code code = new Code(method);
      if (replace(instruction, code)) {
        method.instructions.insert(instruction, code.list);
        method.instructions.remove(instruction);
      }
    }
  }

  /** Writes what takes an instruction's place, or returns false if it stays as it is. */
  private boolean replace(AbstractInsnNode instruction, Code code) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof LabelNode label) {
      passed.add(label);
    } else if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
      code.flag(counted.contains(jump)).call(Hooks.class, "loop");
      code.add(new JumpInsnNode(opcode, jump.label));
    } else if (instruction instanceof FieldInsnNode field) {
      useClass(field, code);
      field(new FieldInsnNode(opcode, field.owner, field.name, field.desc), code);
    } else if (instruction instanceof MethodInsnNode call) {
      if (call.name.equals("<init>") && --unconstructed < 0) {
        beforeSuper = false;
      }
      new Calls(files, type, call, code).rewrite();
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      DynamicCalls.rewrite(dynamic, code);
    } else if (opcode == NEW) {
      unconstructed++;
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      code.op(DUP2).flag(false).call(Hooks.class, "beforeElement");
      code.op(opcode).call(Hooks.class, "after");
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      List<Code.Local> value = code.putAside(STORED[opcode - IASTORE]);
      code.op(DUP2).flag(true).call(Hooks.class, "beforeElement");
      code.load(value).op(opcode).call(Hooks.class, "after");
    } else if (opcode == MONITORENTER || opcode == MONITOREXIT) {
      code.call(Hooks.class, opcode == MONITORENTER ? "enterMonitor" : "exitMonitor");
    }
    return code.list.size() > 0;
  }

  private void field(FieldInsnNode access, Code code) {
    String name = access.owner.replace('/', '.') + "." + access.name;
    ClassFiles.Declared declared = files.field(access.owner, access.name).orElse(null);
    if (JdkRules.isUnsafe(access.owner)) {
      code.constant(access.name)
          .call(Handles.class, "unsafeConstant")
          .unpack(Type.getType(access.desc));
    } else if (name.equals("java.lang.System.out") || name.equals("java.lang.System.err")) {
      code.call(OutputCalls.class, "silence");
    } else if (name.equals("java.lang.System.in")) {
      code.constant("System.in").call(Hooks.class, "refuse").add(access);
    } else if (JdkRules.isCommonPool(name)) {
      code.constant("the common ForkJoinPool").call(Hooks.class, "refuseInModel").add(access);
    } else if (declared == null
        || (beforeSuper && access.getOpcode() == PUTFIELD && access.owner.equals(type.name))) {
      // Nothing may be done with an object before its superclass's constructor has run.
      code.add(access);
    } else if (declared.isFinal()) {
      boolean isGuarded =
          declared.isMarked(Type.getDescriptor(Guarded.class))
              && Code.isReference(Type.getType(access.desc));
      boolean stores = access.getOpcode() == PUTFIELD || access.getOpcode() == PUTSTATIC;
      if (isGuarded && stores) {
        code.op(DUP).constant(access.name).call(Hooks.class, "guard");
      }
      if (access.getOpcode() == PUTSTATIC && Code.isReference(Type.getType(access.desc))) {
        code.op(DUP).call(Hooks.class, "setConstant");
      }
      finalField(access, declared.owner(), code);
      if (isGuarded && !stores) {
        code.op(DUP).constant(access.name).call(Hooks.class, "guard");
      }
    } else if (!Names.isRewritten(Names.INSTANCE.map(declared.owner()))) {
      code.constant("the field " + name).call(Hooks.class, "refuseInModel").add(access);
    } else if (declared.isMarked(Type.getDescriptor(Bookkeeping.class))) {
      code.call(Hooks.class, "bookkeeping").add(access);
    } else {
      modelledField(access, declared.owner(), code);
    }
  }

  /** A static field of another class may start that class's initialiser. */
  private void useClass(FieldInsnNode access, Code code) {
    if (access.getOpcode() == GETSTATIC || access.getOpcode() == PUTSTATIC) {
      files
          .field(access.owner, access.name)
          .map(ClassFiles.Declared::owner)
          .filter(owner -> !owner.equals(type.name) && files.hasInitialiser(owner))
          .ifPresent(owner -> code.constant(owner.replace('/', '.')).call(Hooks.class, "useClass"));
    }
  }

  /** A final field is in the model only if a thread could reach it before its constructor ends. */
  private void finalField(FieldInsnNode access, String owner, Code code) {
    int opcode = access.getOpcode();
    boolean isEarly = (opcode == GETFIELD || opcode == PUTFIELD) && files.letsThisEscape(owner);
    if (opcode == PUTFIELD && isEarly) {
      modelledField(access, owner, code);
      return;
    }
    boolean isFollowed =
        Code.isReference(Type.getType(access.desc)) && (opcode == GETFIELD || opcode == GETSTATIC);
    if (isFollowed) {
      code.op(opcode == GETFIELD ? DUP : ACONST_NULL);
    }
    if (isEarly) {
      code.op(DUP).constant(keyOf(owner, access)).call(Hooks.class, "beforeFinal");
      code.add(access).call(Hooks.class, "after");
    } else {
      code.add(access);
    }
    if (isFollowed) {
      code.op(DUP_X1).constant(access.name).call(Hooks.class, "readFinal");
    }
  }

  private static String keyOf(String owner, FieldInsnNode access) {
    return Names.INSTANCE.map(owner).replace('/', '.') + "." + access.name;
  }

  private static void modelledField(FieldInsnNode access, String owner, Code code) {
    int opcode = access.getOpcode();
    boolean stores = opcode == PUTFIELD || opcode == PUTSTATIC;
    List<Code.Local> value = stores ? code.putAside(Type.getType(access.desc)) : List.of();
    code.op(opcode == GETFIELD || opcode == PUTFIELD ? DUP : ACONST_NULL);
    code.constant(keyOf(owner, access)).flag(stores).call(Hooks.class, "beforeField");
    code.load(value).add(access).call(Hooks.class, "after");
  }
}
