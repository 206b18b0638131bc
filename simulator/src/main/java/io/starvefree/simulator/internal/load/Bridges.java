package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each method reference into the JDK, such as {@code Thread::yield}, a method of its own that
 * makes the call. The call can then be rewritten like any other.
 */
final class Bridges {
  private static final int IMPLEMENTATION = 1;

  private Bridges() {}

  static void addTo(ClassNode type, ClassFiles files) {
    for (MethodNode method : List.copyOf(type.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode lambda
            && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && lambda.bsmArgs[IMPLEMENTATION] instanceof Handle target
            && target.getTag() != H_INVOKESPECIAL
            && Names.isJdk(files.declarer(target.getOwner(), target.getName(), target.getDesc()))) {
          lambda.bsmArgs[IMPLEMENTATION] = bridge(type, target, Type.getArgumentTypes(lambda.desc));
        }
      }
    }
  }

  private static Handle bridge(ClassNode type, Handle target, Type[] captured) {
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
    boolean isStatic = target.getTag() == H_INVOKESTATIC;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && !isStatic) {
      parameters.add(0, captured.length > 0 ? captured[0] : owner);
    }
    Type result = constructs ? owner : Type.getReturnType(target.getDesc());
    MethodNode bridge =
        new MethodNode(
            ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
            "bridge$" + type.methods.size(),
            Type.getMethodDescriptor(result, parameters.toArray(Type[]::new)),
            null,
            null);
    if (constructs) {
      bridge.visitTypeInsn(NEW, target.getOwner());
      bridge.visitInsn(DUP);
    }
    for (Type parameter : parameters) {
      bridge.visitVarInsn(parameter.getOpcode(ILOAD), bridge.maxLocals);
      bridge.maxLocals += parameter.getSize();
    }
    int virtual = target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    bridge.visitMethodInsn(
        constructs ? INVOKESPECIAL : isStatic ? INVOKESTATIC : virtual,
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    bridge.visitInsn(result.getOpcode(IRETURN));
    type.methods.add(bridge);
    return new Handle(
        H_INVOKESTATIC, type.name, bridge.name, bridge.desc, (type.access & ACC_INTERFACE) != 0);
  }
}
