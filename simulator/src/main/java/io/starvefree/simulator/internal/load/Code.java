package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;

import io.starvefree.simulator.internal.memory.Values;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A few instructions for a method. Their local variables come after the method's own. */
final class Code {
  static final Type OBJECT = Type.getType(Object.class);

  private static final Map<List<Object>, String> DESCRIPTORS = new ConcurrentHashMap<>();

  final InsnList list = new InsnList();

  private int nextLocal;

  /** A value that has been put aside. */
  record Local(Type type, int slot) {}

  Code(MethodNode method) {
    nextLocal = method.maxLocals;
  }

  Code add(AbstractInsnNode instruction) {
    list.add(instruction);
    return this;
  }

  Code op(int opcode) {
    return add(new InsnNode(opcode));
  }

  Code constant(Object value) {
    return add(new LdcInsnNode(value));
  }

  Code flag(boolean value) {
    return op(value ? ICONST_1 : ICONST_0);
  }

  /** Calls a static method that has no overload. */
  Code call(Class<?> owner, String name) {
    String descriptor =
        DESCRIPTORS.computeIfAbsent(
            List.of(owner, name),
            key ->
                Type.getMethodDescriptor(
                    Arrays.stream(owner.getMethods())
                        .filter(method -> method.getName().equals(name))
                        .findFirst()
                        .orElseThrow()));
    return add(new MethodInsnNode(INVOKESTATIC, Type.getInternalName(owner), name, descriptor));
  }

  /** Takes values off the stack, of which the last is on top. */
  List<Local> putAside(Type... types) {
    List<Local> locals = new ArrayList<>();
    for (Type type : types) {
      locals.add(new Local(type, nextLocal));
      nextLocal += type.getSize();
    }
    for (int i = types.length - 1; i >= 0; i--) {
      add(new VarInsnNode(types[i].getOpcode(ISTORE), locals.get(i).slot));
    }
    return locals;
  }

  Code load(Local local) {
    return add(new VarInsnNode(local.type.getOpcode(ILOAD), local.slot));
  }

  Code load(List<Local> locals) {
    locals.forEach(this::load);
    return this;
  }

  /** Replaces values on the stack with an array of them. */
  Code pack(Type... types) {
    List<Local> values = putAside(types);
    constant(types.length).add(new TypeInsnNode(ANEWARRAY, OBJECT.getInternalName()));
    for (int i = 0; i < types.length; i++) {
      op(DUP).constant(i).load(values.get(i)).box(types[i]).op(AASTORE);
    }
    return this;
  }

  private Code box(Type type) {
    if (isReference(type)) {
      return this;
    }
    Class<?> wrapper = MethodType.fromMethodDescriptorString("()" + type, null).wrap().returnType();
    String descriptor = Type.getMethodDescriptor(Type.getType(wrapper), type);
    return add(
        new MethodInsnNode(INVOKESTATIC, Type.getInternalName(wrapper), "valueOf", descriptor));
  }

  /** Turns the object on the stack into a value of the type. */
  Code unpack(Type type) {
    return switch (type.getSort()) {
      case Type.VOID -> op(POP);
      case Type.LONG -> call(Values.class, "toLong");
      case Type.FLOAT -> call(Values.class, "toFloat");
      case Type.DOUBLE -> call(Values.class, "toDouble");
      case Type.OBJECT, Type.ARRAY -> add(new TypeInsnNode(CHECKCAST, type.getInternalName()));
      default -> call(Values.class, "toInt");
    };
  }

  static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }
}
