package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.UNINITIALIZED_THIS;
import static org.objectweb.asm.Opcodes.V1_7;

import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the constructors through which another thread might reach an object that is not finished.
 * It errs towards yes, which only costs time.
 */
final class Escapes {
  /** Takes the place of its type on the stack. */
  private static final String THIS = "this";

  private Escapes() {}

  /** Takes a class that was read with expanded frames. Old ones have none to go by. */
  static boolean mayLetThisEscape(ClassNode type) {
    return (type.version & 0xFFFF) < V1_7
        || type.methods.stream()
            .anyMatch(method -> method.name.equals("<init>") && escapesFrom(type, method));
  }

  /** Whether it loads {@code this} for anything but its fields and another constructor. */
  private static boolean escapesFrom(ClassNode type, MethodNode constructor) {
    AnalyzerAdapter frames =
        new AnalyzerAdapter(
            type.name, constructor.access, constructor.name, constructor.desc, null);
    int unexplained = 0;
    for (AbstractInsnNode instruction : constructor.instructions) {
      List<Object> before = frames.stack;
      int depth = depthOfReceiver(instruction);
      if (before != null && depth > 0) {
        Object receiver = before.get(before.size() - depth);
        unexplained -= receiver.equals(THIS) || receiver.equals(UNINITIALIZED_THIS) ? 1 : 0;
      }
      instruction.accept(frames);
      if (instruction instanceof VarInsnNode load && load.getOpcode() == ALOAD && load.var == 0) {
        unexplained++;
        if (frames.stack != null) {
          int top = frames.stack.size() - 1;
          frames.stack.set(
              top, frames.stack.get(top) instanceof String ? THIS : UNINITIALIZED_THIS);
        }
      }
    }
    return unexplained != 0;
  }

  /** How far down the stack a harmless instruction's receiver is, or else zero. */
  private static int depthOfReceiver(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode field) {
      return switch (field.getOpcode()) {
        case GETFIELD -> 1;
        case PUTFIELD -> 1 + Type.getType(field.desc).getSize();
        default -> 0;
      };
    }
    return instruction instanceof MethodInsnNode call
            && call.getOpcode() == INVOKESPECIAL
            && call.name.equals("<init>")
        ? Type.getArgumentsAndReturnSizes(call.desc) >> 2
        : 0;
  }
}
