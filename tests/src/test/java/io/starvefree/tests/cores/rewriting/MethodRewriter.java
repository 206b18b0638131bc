package io.starvefree.tests.cores.rewriting;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.FASTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import io.starvefree.tests.cores.machine.Access;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one method: it puts a charge before each access to a field or an array's element. */
final class MethodRewriter {
  private final Rewriter rewriter;
  private final ClassNode type;
  private final MethodNode method;
  private final CallRewriter calls;

  /** False in a constructor until it has called another, before which it may not pass itself on. */
  private boolean isConstructed;

  MethodRewriter(Rewriter rewriter, ClassNode type, MethodNode method) {
    this.rewriter = rewriter;
    this.type = type;
    this.method = method;
    calls = new CallRewriter(method);
    isConstructed = !method.name.equals("<init>");
  }

  void rewrite() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call) {
        isConstructed |=
            call.name.equals("<init>")
                && (call.owner.equals(type.superName) || call.owner.equals(type.name));
        calls.rewrite(call);
      } else if (instruction instanceof InvokeDynamicInsnNode call) {
        calls.rewrite(call);
      } else {
        method.instructions.insertBefore(instruction, codeBefore(instruction).take());
      }
    }
    if (isInitialiser()) {
      method.instructions.insert(code().call(JdkCalls.class, "enterInitialiser").take());
    } else if ((method.access & ACC_SYNCHRONIZED) != 0 && method.instructions.size() > 0) {
      method.access &= ~ACC_SYNCHRONIZED;
      method.instructions.insert(refuseMonitor().take());
    }
  }

  private Code codeBefore(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field && (isConstructed || opcode != PUTFIELD)) {
      return chargeField(field);
    }
    if (opcode >= IALOAD && opcode <= SALOAD) {
      return code().instruction(DUP2).charge("element", Access.READ);
    }
    if (opcode >= IASTORE && opcode <= SASTORE) {
      Code code = code().save(typeStoredBy(opcode));
      return code.instruction(DUP2).charge("element", Access.WRITE).restore();
    }
    if (opcode == RETURN && isInitialiser()) {
      return code().call(JdkCalls.class, "leaveInitialiser");
    }
    return opcode == MONITORENTER ? refuseMonitor() : code();
  }

  private Code chargeField(FieldInsnNode field) {
    int opcode = field.getOpcode();
    Code code = opcode == PUTFIELD ? code().save(Type.getType(field.desc)) : code();
    return code.instruction(opcode == GETFIELD || opcode == PUTFIELD ? DUP : ACONST_NULL)
        .constant(rewriter.numberOf(field))
        .charge("field", opcode == GETFIELD || opcode == GETSTATIC ? Access.READ : Access.WRITE)
        .restore();
  }

  private static Type typeStoredBy(int opcode) {
    return switch (opcode) {
      case LASTORE -> Type.LONG_TYPE;
      case FASTORE -> Type.FLOAT_TYPE;
      case DASTORE -> Type.DOUBLE_TYPE;
      case AASTORE -> Type.getType(Object.class);
      default -> Type.INT_TYPE;
    };
  }

  private Code refuseMonitor() {
    String place = type.name.replace('/', '.') + "." + method.name;
    return code().constant("the monitor in " + place).call(JdkCalls.class, "refuse");
  }

  private boolean isInitialiser() {
    return method.name.equals("<clinit>");
  }

  private Code code() {
    return new Code(method);
  }
}
