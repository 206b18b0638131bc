package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.TOP;

import io.starvefree.simulator.internal.run.RealObjects;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds methods for the ways into the JDK that name no call of it: method references such as {@code
 * Thread::yield}, and the program's interfaces whose methods a class inherits from the JDK. The
 * calls in those methods can then be rewritten like any other.
 */
final class Bridges {
  private static final int IMPLEMENTATION = 1;

  private Bridges() {}

  static void addTo(ClassNode type, ClassFiles files) {
    for (AbstractInsnNode instruction : instructionsOf(type)) {
      if (instruction instanceof InvokeDynamicInsnNode lambda
          && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
          && lambda.bsmArgs[IMPLEMENTATION] instanceof Handle target
          && target.getTag() != H_INVOKESPECIAL
          && needsBridge(target, files)) {
        lambda.bsmArgs[IMPLEMENTATION] = bridge(type, target, Type.getArgumentTypes(lambda.desc));
      }
    }
    for (AbstractInsnNode instruction : instructionsOf(type)) {
      if (instruction instanceof MethodInsnNode call
          && call.getOpcode() == INVOKEINTERFACE
          && mayBeAThreads(call.owner, call.name, call.desc, files)) {
        askIfThread(type, call);
      }
    }
    if ((type.access & ACC_INTERFACE) == 0 && !Names.isCopied(type.name)) {
      files.methodsOf(type.interfaces).forEach(method -> overrideIfInherited(type, method, files));
    }
  }

  private static List<AbstractInsnNode> instructionsOf(ClassNode type) {
    return type.methods.stream()
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .toList();
  }

  private static boolean needsBridge(Handle target, ClassFiles files) {
    String owner = files.declarer(target.getOwner(), target.getName(), target.getDesc());
    return Names.isShared(owner)
        || JdkRules.isUnsafe(owner)
        || (target.getTag() == H_INVOKEINTERFACE
            && mayBeAThreads(owner, target.getName(), target.getDesc(), files));
  }

  /** Whether an interface's method is also one of Thread's that may not run as it is. */
  private static boolean mayBeAThreads(String owner, String name, String desc, ClassFiles files) {
    MethodInsnNode call = new MethodInsnNode(INVOKEVIRTUAL, JdkRules.THREAD, name, desc);
    return Names.isPrograms(owner)
        && files
            .method(JdkRules.THREAD, name, desc)
            .filter(method -> (method.access & (ACC_PUBLIC | ACC_STATIC)) == ACC_PUBLIC)
            .isPresent()
        && (JdkRules.replacement(JdkRules.THREAD, call).isPresent()
            || JdkRules.isRefused(JdkRules.THREAD, call));
  }

  /** Sends the call through a method that calls a thread as a Thread, some of whose are final. */
  private static void askIfThread(ClassNode type, MethodInsnNode call) {
    String descriptor = "(L" + call.owner + ";" + call.desc.substring(1);
    int access = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;
    MethodNode bridge =
        new MethodNode(access, "bridge$" + type.methods.size(), descriptor, null, null);
    Label other = new Label();
    bridge.visitVarInsn(ALOAD, 0);
    bridge.visitTypeInsn(INSTANCEOF, JdkRules.THREAD);
    bridge.visitJumpInsn(IFEQ, other);
    bridge.visitVarInsn(ALOAD, 0);
    bridge.visitTypeInsn(CHECKCAST, JdkRules.THREAD);
    passOn(bridge, new MethodInsnNode(INVOKEVIRTUAL, JdkRules.THREAD, call.name, call.desc));
    bridge.visitLabel(other);
    Object[] locals =
        new AnalyzerAdapter(type.name, access, bridge.name, descriptor, null)
            .locals.stream().filter(local -> !local.equals(TOP)).toArray();
    bridge.visitFrame(F_NEW, locals.length, locals, 0, new Object[0]);
    bridge.visitVarInsn(ALOAD, 0);
    passOn(bridge, new MethodInsnNode(INVOKEINTERFACE, call.owner, call.name, call.desc));
    type.methods.add(bridge);
    call.setOpcode(INVOKESTATIC);
    call.owner = type.name;
    call.name = bridge.name;
    call.desc = descriptor;
    call.itf = (type.access & ACC_INTERFACE) != 0;
  }

  /** Does nothing for the JDK's unchanging classes, or for Thread, which has the way above. */
  private static void overrideIfInherited(ClassNode type, MethodNode wanted, ClassFiles files) {
    String declarer = files.declarer(type.name, wanted.name, wanted.desc);
    if (Names.isJdk(declarer)
        && !RealObjects.isValue(declarer.replace('/', '.'))
        && type.methods.stream()
            .noneMatch(own -> own.name.equals(wanted.name) && own.desc.equals(wanted.desc))
        && files
            .method(declarer, wanted.name, wanted.desc)
            .filter(found -> (found.access & (ACC_STATIC | ACC_FINAL | ACC_ABSTRACT)) == 0)
            .isPresent()) {
      MethodNode override =
          new MethodNode(ACC_PUBLIC | ACC_SYNTHETIC, wanted.name, wanted.desc, null, null);
      override.visitVarInsn(ALOAD, 0);
      passOn(override, new MethodInsnNode(INVOKESPECIAL, type.superName, wanted.name, wanted.desc));
      type.methods.add(override);
    }
  }

  /** With the receiver on the stack, makes the call with the method's other parameters. */
  private static void passOn(MethodNode method, MethodInsnNode call) {
    method.maxLocals = 1;
    for (Type parameter : Type.getArgumentTypes(call.desc)) {
      method.visitVarInsn(parameter.getOpcode(ILOAD), method.maxLocals);
      method.maxLocals += parameter.getSize();
    }
    method.instructions.add(call);
    method.visitInsn(Type.getReturnType(call.desc).getOpcode(IRETURN));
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
