package io.starvefree.tests.cores.rewriting;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;

import io.starvefree.tests.cores.machine.Access;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Builds instructions to insert into a method. They never branch, and keep values only in new local
 * variables, so the method's stack map frames stay true.
 */
final class Code {
  private final int firstFreeLocal;
  private InsnList instructions = new InsnList();
  private Type[] saved = {};

  Code(MethodNode method) {
    firstFreeLocal = method.maxLocals;
  }

  /** Moves values of these types from the top of the stack into local variables. */
  Code save(Type... types) {
    saved = types;
    for (int index = types.length - 1; index >= 0; index--) {
      instructions.add(new VarInsnNode(types[index].getOpcode(ISTORE), local(index)));
    }
    return this;
  }

  /** Pushes one of the saved values. */
  Code load(int index) {
    instructions.add(new VarInsnNode(saved[index].getOpcode(ILOAD), local(index)));
    return this;
  }

  /** Pushes all the saved values, as they were. */
  Code restore() {
    for (int index = 0; index < saved.length; index++) {
      load(index);
    }
    return this;
  }

  private int local(int index) {
    return firstFreeLocal + Arrays.stream(saved, 0, index).mapToInt(Type::getSize).sum();
  }

  Code instruction(int opcode) {
    instructions.add(new InsnNode(opcode));
    return this;
  }

  Code constant(Object value) {
    instructions.add(new LdcInsnNode(value));
    return this;
  }

  /** Calls a method of {@link Charges}, with the kind of access as its last argument. */
  Code charge(String name, Access access) {
    Type type = Type.getType(Access.class);
    instructions.add(
        new FieldInsnNode(GETSTATIC, type.getInternalName(), access.name(), type.getDescriptor()));
    return call(Charges.class, name);
  }

  Code call(Class<?> owner, String name) {
    Method method =
        Arrays.stream(owner.getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findFirst()
            .orElseThrow();
    instructions.add(
        new MethodInsnNode(
            INVOKESTATIC, Type.getInternalName(owner), name, Type.getMethodDescriptor(method)));
    return this;
  }

  /** Hands over what has been built so far. Saved values can still be loaded afterwards. */
  InsnList take() {
    InsnList built = instructions;
    instructions = new InsnList();
    return built;
  }
}
