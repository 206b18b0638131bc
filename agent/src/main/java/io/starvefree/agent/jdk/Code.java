package io.starvefree.agent.jdk;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Makes instructions to insert into a method. */
final class Code {
  private Code() {}

  /** Collects what a writer writes. Its exception handlers come before the method's own. */
  static InsnList of(MethodNode method, Consumer<InstructionAdapter> writer) {
    MethodNode scratch = new MethodNode(0, "scratch", "()V", null, null);
    writer.accept(new InstructionAdapter(scratch));
    method.tryCatchBlocks.addAll(0, scratch.tryCatchBlocks);
    return scratch.instructions;
  }

  /**
   * Writes a call whose throws are dropped, which needs an empty operand stack. The handler has to
   * be in the caller, since a full stack fails the call itself.
   */
  static void guarded(InstructionAdapter out, Runnable call) {
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    Label after = new Label();
    out.visitTryCatchBlock(start, end, handler, null);
    out.mark(start);
    call.run();
    out.mark(end);
    out.goTo(after);
    out.mark(handler);
    out.pop();
    out.mark(after);
  }

  static List<AbstractInsnNode> returnsOf(MethodNode method) {
    int opcode = Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN);
    return Arrays.stream(method.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() == opcode)
        .toList();
  }
}
