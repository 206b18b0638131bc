package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import io.starvefree.simulator.internal.hooks.ArrayCalls;
import io.starvefree.simulator.internal.hooks.Crossings;
import io.starvefree.simulator.internal.hooks.Handles;
import io.starvefree.simulator.internal.hooks.Hooks;
import io.starvefree.simulator.internal.hooks.JdkCalls;
import io.starvefree.simulator.internal.hooks.RealCall;
import io.starvefree.simulator.internal.hooks.SimulatedRandom;
import io.starvefree.simulator.internal.hooks.ThreadCalls;
import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.run.RealObjects;
import io.starvefree.simulator.internal.run.Stacks;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Rewrites one call. A call from rewritten code to rewritten code stays as it is. */
final class Calls {
  private final ClassFiles files;
  private final ClassNode caller;
  private final MethodInsnNode original;
  private final MethodInsnNode call;
  private final Code code;
  private final Type[] parameters;
  private final Type result;

  /** The class whose method it is. */
  private final String owner;

  Calls(ClassFiles files, ClassNode caller, MethodInsnNode original, Code code) {
    this.files = files;
    this.caller = caller;
    this.original = original;
    this.code = code;
    call = (MethodInsnNode) original.clone(Map.of());
    parameters = Type.getArgumentTypes(call.desc);
    result = Type.getReturnType(call.desc);
    owner =
        call.owner.startsWith("[")
            ? Code.OBJECT.getInternalName()
            : files.declarer(call.owner, call.name, call.desc);
  }

  void rewrite() {
    Optional<Method> hook = JdkRules.replacement(owner, call);
    if (owner.equals("java/lang/invoke/VarHandle") && Access.named(call.name) != null) {
      code.pack(parameters).constant(call.name).call(Handles.class, "varHandle").unpack(result);
    } else if (JdkRules.isUnsafe(owner)) {
      unsafe();
    } else if (hook.isPresent()) {
      String hooks = Type.getInternalName(hook.get().getDeclaringClass());
      String descriptor = Type.getMethodDescriptor(hook.get());
      code.add(new MethodInsnNode(INVOKESTATIC, hooks, hook.get().getName(), descriptor));
    } else if (isOfObject() && call.name.equals("clone")) {
      copy();
    } else if (owner.equals(JdkRules.THROWABLE) && call.name.equals("getStackTrace")) {
      code.add(call).call(Stacks.class, "cut").op(DUP).call(ArrayCalls.class, "noteMade");
    } else if (JdkRules.makesCommonPool(owner, call.name)) {
      code.op(ACONST_NULL);
    } else if (JdkRules.needsSeed(owner, call)) {
      seed();
    } else if (JdkRules.needsClock(owner, call)) {
      call.desc = "(Ljava/time/Clock;)" + result;
      code.call(JdkCalls.class, "clock").add(call);
    } else if (owner.equals("java/util/Date") && (call.name + call.desc).equals("<init>()V")) {
      call.desc = "(J)V";
      new Calls(files, caller, call, code.call(JdkCalls.class, "currentTimeMillis")).rewrite();
    } else if (Names.isShared(owner)) {
      refuseIfUnfit();
      inspectAndHandOver();
    } else {
      refuseIfUnfit();
      if (code.list.size() > 0) {
        code.add(call);
      }
    }
  }

  private boolean isOfObject() {
    return owner.equals(Code.OBJECT.getInternalName());
  }

  private void unsafe() {
    code.pack(parameters);
    if (call.getOpcode() != INVOKESTATIC) {
      code.op(SWAP).op(POP);
    }
    // Only the JDK's own classes may ask for it so.
    boolean isDenied = owner.startsWith("sun/") && call.name.equals("getUnsafe");
    code.constant(isDenied ? Handles.DENIED : call.name).call(Handles.class, "unsafe");
    code.unpack(result);
  }

  private void copy() {
    if (call.owner.startsWith("[")) {
      code.call(ArrayCalls.class, "copy");
    } else {
      code.op(DUP).add(call).call(Hooks.class, "cloned");
    }
  }

  /**
   * A plain {@code new Random()} gives way to one with no state, which threads and runs can share.
   */
  private void seed() {
    AbstractInsnNode previous = original.getPrevious();
    if (owner.equals("java/util/Random")
        && previous.getOpcode() == DUP
        && previous.getPrevious().getOpcode() == NEW) {
      code.add(call).op(POP).call(SimulatedRandom.class, "unseeded");
    } else {
      call.desc = "(J)V";
      code.call(JdkCalls.class, "seed").add(call);
    }
  }

  private void refuseIfUnfit() {
    if (owner.equals("java/lang/reflect/Field") && call.name.equals("get")) {
      code.op(DUP2).call(Hooks.class, "refuseUnlessConstant");
    } else if (JdkRules.isRefused(owner, call)) {
      String member = call.name.equals("<init>") ? "" : "." + call.name;
      // Even a static initialiser may not end the JVM, or reach the JDK's internals from a copy.
      boolean always =
          JdkRules.endsTheJvm(owner, call.name)
              || (Names.isCopied(caller.name) && !owner.startsWith("java/"));
      code.constant(owner.replace('/', '.') + member);
      code.call(Hooks.class, always ? "refuse" : "refuseInModel");
    }
  }

  private void inspectAndHandOver() {
    if (call.getOpcode() == INVOKESTATIC || !JdkRules.seldomChanges(owner)) {
      handOver();
      return;
    }
    List<Code.Local> arguments = code.putAside(parameters);
    code.op(DUP);
    if (!call.name.equals("<init>")) {
      code.flag(JdkRules.isSetter(call.name)).call(RealCall.class, "inspect").load(arguments);
      handOver();
      return;
    }
    code.load(arguments);
    handOver();
    if (owner.equals(JdkRules.THREAD) && !call.desc.contains("Ljava/lang/String;")) {
      code.op(DUP).call(ThreadCalls.class, "number");
    }
    code.call(RealCall.class, "constructed");
  }

  /** Makes a call into code that is not rewritten, and tells {@link RealCall} what passes. */
  private void handOver() {
    boolean constructs = call.name.equals("<init>");
    boolean hasReceiver = call.getOpcode() != INVOKESTATIC && !constructs;
    boolean isSynchronized = hasReceiver && files.isSynchronized(owner, call.name, call.desc);
    // Object's own code, and so a final method or a call of super's, looks inside no object.
    boolean isObjects =
        isOfObject() && (call.getOpcode() == INVOKESPECIAL || call.name.equals("getClass"));
    boolean usesOwner = call.getOpcode() != INVOKESTATIC && mayChange(Type.getObjectType(owner));
    boolean isWatched =
        Names.isJdk(owner)
            && !isObjects
            && (usesOwner
                || isSynchronized
                || mayChange(result)
                || Arrays.stream(parameters).anyMatch(this::mayChange));
    call.desc = Names.ofTheRealTypes(call.desc);
    if (!isWatched && call.desc.equals(original.desc)) {
      code.add(call);
      return;
    }
    List<Code.Local> arguments = code.putAside(parameters);
    if (!isWatched) {
      code.op(ACONST_NULL);
    } else if (!hasReceiver) {
      code.call(RealCall.class, "begin");
    } else if (isOfObject() || files.isInterface(owner)) {
      code.op(DUP).call(RealCall.class, "through");
    } else {
      code.op(DUP).flag(isSynchronized).call(RealCall.class, "on");
    }
    List<Code.Local> watch = code.putAside(Code.OBJECT);
    if (constructs) {
      code.op(DUP);
    }
    arguments.forEach(argument -> give(argument, watch));
    code.add(call);
    if (!constructs) {
      boolean isCopiedAtOnce = Names.isCopied(result) && !Crossings.isLazy(kindOf(result));
      code.op(Code.isReference(result) && !isCopiedAtOnce ? DUP : ACONST_NULL);
    }
    code.load(watch).call(RealCall.class, "end");
    if (result.getSort() == Type.ARRAY) {
      code.op(DUP).call(ArrayCalls.class, "noteMade");
    } else if (Names.isCopied(result)) {
      code.constant(kindOf(result)).call(Crossings.class, "inward").unpack(result);
    }
  }

  private void give(Code.Local argument, List<Code.Local> watch) {
    Type type = argument.type();
    code.load(argument);
    if (type.getSort() == Type.ARRAY) {
      code.load(watch).call(RealCall.class, "lend").unpack(type);
    } else if (Names.isCopied(type)) {
      code.constant(kindOf(type)).call(Crossings.class, "outward");
      code.add(new TypeInsnNode(CHECKCAST, Names.real(type.getInternalName())));
    } else if (mayChange(type)) {
      code.op(DUP).load(watch).call(RealCall.class, "give");
    }
  }

  private static String kindOf(Type container) {
    return container.getClassName().replaceFirst(".*\\.", "");
  }

  /** Whether a value of this declared type may be an array, or a changeable object of the JDK's. */
  private boolean mayChange(Type type) {
    return type.getSort() == Type.ARRAY
        || type.equals(Code.OBJECT)
        || (type.getSort() == Type.OBJECT
            && (!RealObjects.isValue(type.getClassName())
                || files.isInterface(type.getInternalName())));
  }
}
