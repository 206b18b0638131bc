package io.starvefree.simulator.internal.load;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells a long computation from a spin. Neither need change memory, but the first is in a loop that
 * is <em>counted</em>: it has a way out that tests a local variable which each turn advances.
 */
final class Loops {
  private Loops() {}

  /** The backward jumps of a method's counted loops. Call it before the method is rewritten. */
  static Set<JumpInsnNode> counted(MethodNode method) {
    InsnList code = method.instructions;
    Map<AbstractInsnNode, Integer> ends = new HashMap<>();
    Set<JumpInsnNode> jumps = new HashSet<>();
    for (AbstractInsnNode instruction : code) {
      if (instruction instanceof JumpInsnNode jump
          && code.indexOf(jump.label) < code.indexOf(jump)) {
        ends.put(jump.label, code.indexOf(jump));
        jumps.add(jump);
      }
    }
    jumps.removeIf(
        jump -> !isCounted(code, code.indexOf(jump.label), ends.getOrDefault(jump.label, 0)));
    return jumps;
  }

  private static boolean isCounted(InsnList code, int start, int end) {
    // For each local variable that the loop sets, those from which it is computed.
    Map<Integer, BitSet> sources = new HashMap<>();
    BitSet tested = new BitSet();
    BitSet loaded = new BitSet();
    for (int index = start; index <= end; index++) {
      AbstractInsnNode instruction = code.get(index);
      if (instruction instanceof IincInsnNode step) {
        sources.computeIfAbsent(step.var, unset -> new BitSet()).set(step.var);
      } else if (instruction instanceof VarInsnNode local && local.getOpcode() < ISTORE) {
        loaded.set(local.var);
      } else if (instruction instanceof VarInsnNode local) {
        sources.computeIfAbsent(local.var, unset -> new BitSet()).or(loaded);
        // As in "(node = node.next) != null", the value may be used at once.
        loaded.set(local.var);
        if (!isDuplicate(local.getPrevious())) {
          loaded.clear();
        }
      } else if (instruction instanceof MethodInsnNode call && call.desc.endsWith(")V")) {
        loaded.clear();
      } else if (instruction instanceof JumpInsnNode jump) {
        int target = code.indexOf(jump.label);
        boolean decides = target <= start || target > end || leaves(code, index + 1, target, end);
        if (jump.getOpcode() != GOTO && decides) {
          tested.or(loaded);
        }
        loaded.clear();
      }
    }
    return reach(tested, sources).stream()
        .anyMatch(local -> reach(sources.getOrDefault(local, new BitSet()), sources).get(local));
  }

  private static boolean isDuplicate(AbstractInsnNode instruction) {
    return instruction.getOpcode() == DUP || instruction.getOpcode() == DUP2;
  }

  /** Whether the code that a jump skips ends by leaving the loop. */
  private static boolean leaves(InsnList code, int from, int to, int end) {
    for (int index = to - 1; index >= from; index--) {
      AbstractInsnNode last = code.get(index);
      int opcode = last.getOpcode();
      if (opcode >= 0) {
        return opcode == ATHROW
            || (opcode >= IRETURN && opcode <= RETURN)
            || (last instanceof JumpInsnNode jump && code.indexOf(jump.label) > end);
      }
    }
    return false;
  }

  /** These local variables, and all from which they are computed. */
  private static BitSet reach(BitSet locals, Map<Integer, BitSet> sources) {
    BitSet all = (BitSet) locals.clone();
    for (int known = -1; known != all.cardinality(); ) {
      known = all.cardinality();
      sources.forEach((local, from) -> all.or(all.get(local) ? from : all));
    }
    return all;
  }
}
