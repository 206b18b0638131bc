package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;

import io.starvefree.simulator.internal.hooks.Finals;
import io.starvefree.simulator.internal.hooks.Hooks;
import io.starvefree.simulator.internal.hooks.RealCall;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Rewrites {@code invokedynamic}, whose targets the JVM makes and nobody rewrites. */
final class DynamicCalls {
  private DynamicCalls() {}

  static void rewrite(InvokeDynamicInsnNode original, Code code) {
    InvokeDynamicInsnNode call = (InvokeDynamicInsnNode) original.clone(Map.of());
    Type[] parameters = Type.getArgumentTypes(call.desc);
    switch (call.bsm.getOwner()) {
      case "java/lang/invoke/LambdaMetafactory" -> {
        if (Arrays.stream(parameters).anyMatch(Code::isReference)) {
          code.add(call).op(DUP).call(Hooks.class, "freeze");
        }
      }
      case "java/lang/invoke/StringConcatFactory" -> concatenate(call, parameters, code);
      case "java/lang/runtime/ObjectMethods" -> {
        if (call.name.equals("hashCode")) {
          code.call(Finals.class, "hashComponents");
        } else {
          List<Code.Local> records = code.putAside(parameters);
          records.forEach(each -> code.load(each).call(Finals.class, "followComponents"));
          code.load(records).add(call);
        }
      }
      case "java/lang/runtime/SwitchBootstraps" -> {}
      default ->
          code.constant("a call that " + call.bsm.getOwner().replace('/', '.') + " links")
              .call(Hooks.class, "refuseInModel")
              .add(call);
    }
  }

  private static void concatenate(InvokeDynamicInsnNode call, Type[] parameters, Code code) {
    List<Code.Local> parts = code.putAside(parameters);
    List<Code.Local> watch = code.call(RealCall.class, "begin").putAside(Code.OBJECT);
    parts.stream()
        .filter(part -> Code.isReference(part.type()))
        .forEach(part -> code.load(part).load(watch).call(RealCall.class, "give"));
    code.load(parts).add(call).op(ACONST_NULL).load(watch).call(RealCall.class, "end");
  }
}
