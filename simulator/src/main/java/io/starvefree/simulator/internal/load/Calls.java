package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import io.starvefree.simulator.internal.hooks.ArrayLoans;
import io.starvefree.simulator.internal.hooks.Handles;
import io.starvefree.simulator.internal.hooks.Hooks;
import io.starvefree.simulator.internal.hooks.JdkCalls;
import io.starvefree.simulator.internal.hooks.Loans;
import io.starvefree.simulator.internal.memory.Access;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Rewrites one call. A call from rewritten code to rewritten code stays as it is. */
final class Calls {
  private final ClassNode caller;
  private final MethodInsnNode call;
  private final Code code;
  private final Type[] parameters;

  /** The class whose method it is. */
  private final String owner;

  Calls(ClassFiles files, ClassNode caller, MethodInsnNode original, Code code) {
    this.caller = caller;
    this.code = code;
    call = (MethodInsnNode) original.clone(Map.of());
    parameters = Type.getArgumentTypes(call.desc);
    owner =
        call.owner.startsWith("[")
            ? Code.OBJECT.getInternalName()
            : files.declarer(call.owner, call.name, call.desc);
  }

  void rewrite() {
    Type result = Type.getReturnType(call.desc);
    Optional<Method> hook = JdkRules.replacement(owner, call);
    if (owner.equals("java/lang/invoke/VarHandle") && Access.named(call.name) != null) {
      code.pack(parameters).constant(call.name).call(Handles.class, "varHandle").unpack(result);
    } else if (JdkRules.isUnsafe(owner)) {
      code.pack(parameters);
      if (call.getOpcode() != INVOKESTATIC) {
        code.op(SWAP).op(POP);
      }
      code.constant(call.name).call(Handles.class, "unsafe").unpack(result);
    } else if (hook.isPresent()) {
      String hooks = Type.getInternalName(hook.get().getDeclaringClass());
      String descriptor = Type.getMethodDescriptor(hook.get());
      code.add(new MethodInsnNode(INVOKESTATIC, hooks, hook.get().getName(), descriptor));
    } else if (JdkRules.makesCommonPool(owner, call.name)) {
      code.op(ACONST_NULL);
    } else if (JdkRules.needsSeed(owner, call)) {
      call.desc = "(J)V";
      code.call(JdkCalls.class, "seed").add(call);
    } else if (JdkRules.isRefused(owner, call)) {
      String member = call.name.equals("<init>") ? "" : "." + call.name;
      // Even a static initialiser may not end the JVM, or reach the JDK's internals from a copy.
      boolean always =
          JdkRules.endsTheJvm(owner, call.name)
              || (Names.isCopied(caller.name) && !owner.startsWith("java/"));
      code.constant(owner.replace('/', '.') + member);
      code.call(Hooks.class, always ? "refuse" : "refuseInModel").add(call);
    } else if (Names.isJdk(owner)) {
      handOver();
    }
  }

  /** Tells {@link Loans} what the JDK's code is given. */
  private void handOver() {
    boolean hasReceiver = call.getOpcode() != INVOKESTATIC && !call.name.equals("<init>");
    List<Code.Local> values = new ArrayList<>(code.putAside(parameters));
    if (hasReceiver) {
      values.addAll(0, code.putAside(Type.getObjectType(call.owner)));
    }
    List<Code.Local> arrays =
        values.stream()
            .filter(
                value ->
                    value.type().getSort() == Type.ARRAY
                        || (call.name.equals("arraycopy") && Code.isReference(value.type())))
            .toList();
    for (Code.Local value : values) {
      boolean isReceiver = hasReceiver && value.equals(values.get(0));
      if (owner.startsWith("java/lang/ref/") && value.type().equals(Code.OBJECT)) {
        code.load(value).call(Loans.class, "keep");
      } else if (JdkRules.mayBeOpaque(value.type(), call.name)) {
        code.load(value)
            .flag(JdkRules.changes(owner, call.name, isReceiver))
            .call(Loans.class, "use");
      }
    }
    if (arrays.isEmpty()) {
      code.load(values).add(call);
    } else {
      code.load(arrays).pack(arrays.stream().map(Code.Local::type).toArray(Type[]::new));
      List<Code.Local> loan = code.call(ArrayLoans.class, "lend").putAside(Code.OBJECT);
      code.load(values).add(call).load(loan).call(ArrayLoans.class, "takeBack");
    }
    if (!values.isEmpty() && Code.isReference(Type.getReturnType(call.desc))) {
      noteResult(values.get(0));
    }
  }

  /** Takes the receiver, or else the first argument. */
  private void noteResult(Code.Local source) {
    if (source.type().getSort() == Type.ARRAY && call.name.matches("clone|copyOf|copyOfRange")) {
      code.op(DUP).call(ArrayLoans.class, "noteCopy");
    } else if (call.name.equals("clone")) {
      code.op(DUP).load(source).call(Loans.class, "cloned");
    }
    if (Code.isReference(source.type())) {
      code.op(DUP).load(source).flag(JdkRules.makesAView(call.name)).call(Loans.class, "gave");
    }
  }
}
