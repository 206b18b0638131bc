package io.starvefree.tests.cores.rewriting;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.starvefree.tests.cores.machine.Access;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites calls of the JDK: it charges those that access memory, and replaces or refuses some. */
final class CallRewriter {
  private static final String JDK_CALLS = Type.getInternalName(JdkCalls.class);

  private static final Map<String, Method> REPLACEMENTS =
      Arrays.stream(JdkCalls.class.getMethods())
          .filter(method -> method.isAnnotationPresent(JdkCalls.Replaces.class))
          .collect(
              Collectors.toMap(
                  method -> method.getAnnotation(JdkCalls.Replaces.class).value(),
                  method -> method));

  private static final Pattern REFUSED =
      Pattern.compile("java/lang/(Thread\\.(start|sleep|join)|Math\\.random)");

  private static final Pattern HANDLE_MAKER =
      Pattern.compile("java/.*(FieldUpdater\\.newUpdater|Lookup\\.find(Static)?VarHandle)");

  /** The names of the methods of handles, updaters and {@code Unsafe} that access a variable. */
  private static final Pattern ACCESSOR =
      Pattern.compile("(?!getClass)(get|set|put|lazySet|compareAnd|weakCompareAnd|\\w+AndGet).*");

  private final MethodNode method;

  CallRewriter(MethodNode method) {
    this.method = method;
  }

  void rewrite(MethodInsnNode call) {
    String target = call.owner + "." + call.name;
    Method replacement = REPLACEMENTS.get(target);
    if (replacement != null && call.getOpcode() != INVOKESPECIAL) {
      method.instructions.insertBefore(
          call, new Code(method).call(JdkCalls.class, replacement.getName()).take());
      method.instructions.remove(call);
    } else if (REFUSED.matcher(target).matches()) {
      method.instructions.insertBefore(
          call,
          new Code(method)
              .constant(target.replace('/', '.'))
              .call(JdkCalls.class, "refuse")
              .take());
    } else if (HANDLE_MAKER.matcher(target).matches()) {
      noteHandle(call);
    } else if (call.getOpcode() != INVOKESTATIC && ACCESSOR.matcher(call.name).matches()) {
      chargeAccessor(call);
    }
  }

  /** Redirects a method reference, such as {@code System::nanoTime}. */
  void rewrite(InvokeDynamicInsnNode call) {
    for (int index = 0; index < call.bsmArgs.length; index++) {
      if (call.bsmArgs[index] instanceof Handle target) {
        Method replacement = REPLACEMENTS.get(target.getOwner() + "." + target.getName());
        if (replacement != null) {
          String descriptor = Type.getMethodDescriptor(replacement);
          call.bsmArgs[index] =
              new Handle(H_INVOKESTATIC, JDK_CALLS, replacement.getName(), descriptor, false);
        }
      }
    }
  }

  /** The call itself stays where it is, since it checks that its caller may use the field. */
  private void noteHandle(MethodInsnNode call) {
    Type[] parameters = Type.getArgumentTypes(call.desc);
    Code code = new Code(method).save(parameters).restore();
    method.instructions.insertBefore(call, code.take());
    int name = Arrays.asList(parameters).indexOf(Type.getType(String.class));
    code.instruction(DUP).load(0).load(name).call(Charges.class, "noteHandle");
    method.instructions.insert(call, code.take());
  }

  private void chargeAccessor(MethodInsnNode call) {
    Type[] parameters = Type.getArgumentTypes(call.desc);
    Access access = accessOf(call);
    Code code = new Code(method).save(parameters);
    if (call.owner.endsWith("/misc/Unsafe") && call.desc.startsWith("(Ljava/lang/Object;J")) {
      code.load(0).load(1).charge("unsafe", access);
    } else if (!isUpdater(call) && !call.owner.equals("java/lang/invoke/VarHandle")) {
      return;
    } else if (parameters.length == 0 || parameters[0].getSort() < Type.ARRAY) {
      code.instruction(DUP).instruction(ACONST_NULL).charge("handle", access);
    } else if (parameters.length > 1 && parameters[1].equals(Type.INT_TYPE)) {
      code.instruction(DUP).load(0).load(1).charge("handleOrElement", access);
    } else {
      code.instruction(DUP).load(0).charge("handle", access);
    }
    method.instructions.insertBefore(call, code.restore().take());
  }

  private static Access accessOf(MethodInsnNode call) {
    if (call.name.contains("And")) {
      return Access.ATOMIC;
    }
    if (call.name.startsWith("get")) {
      return Access.READ;
    }
    boolean isVolatile =
        call.name.endsWith("Volatile") || (isUpdater(call) && call.name.equals("set"));
    return isVolatile ? Access.ATOMIC : Access.WRITE;
  }

  private static boolean isUpdater(MethodInsnNode call) {
    return call.owner.matches("java/util/concurrent/atomic/.*FieldUpdater");
  }
}
