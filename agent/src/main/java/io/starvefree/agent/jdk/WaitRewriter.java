package io.starvefree.agent.jdk;

import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.bridge.Probe;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Times the one loop in which the JDK's synchronisers wait: {@code acquire(node, amount, shared,
 * interruptible, timed, deadline)}. A thread that need not wait never gets there, and so never
 * reads the clock.
 */
final class WaitRewriter {
  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final Type WAIT = Type.getType(Probe.Wait.class);
  private static final Type OBJECT = InstructionAdapter.OBJECT_TYPE;

  private final MethodNode loop;
  private final int wait;
  private final int outcome;

  private WaitRewriter(MethodNode loop) {
    this.loop = loop;
    this.wait = loop.maxLocals++;
    this.outcome = loop.maxLocals;
    loop.maxLocals += Type.LONG_TYPE.getSize();
  }

  static void rewrite(ClassNode type) {
    MethodNode loop =
        type.methods.stream()
            .filter(method -> method.name.equals("acquire"))
            .filter(method -> method.desc.matches("\\(L[^;]+;[IJ]ZZZJ\\)I"))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("its waiting loop was not found"));
    new WaitRewriter(loop).surround();
  }

  private void surround() {
    LabelNode start = new LabelNode();
    LabelNode threw = new LabelNode();
    LabelNode returned = new LabelNode();
    for (AbstractInsnNode exit : Code.returnsOf(loop)) {
      loop.instructions.set(exit, new JumpInsnNode(Opcodes.GOTO, returned));
    }
    for (AbstractInsnNode instruction : loop.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call && call.name.equals("tryAcquireShared")) {
        Type result = Type.getReturnType(call.desc);
        loop.instructions.insert(call, Code.of(loop, out -> triedShared(out, result)));
      }
    }
    loop.instructions.insert(start);
    loop.instructions.insert(Code.of(loop, this::begin));
    loop.tryCatchBlocks.add(new TryCatchBlockNode(start, threw, threw, null));
    append(
        threw,
        out -> {
          out.store(outcome, OBJECT);
          end(out, () -> out.iconst(0));
          out.load(outcome, OBJECT);
          out.athrow();
        });
    append(
        returned,
        out -> {
          out.store(outcome, Type.INT_TYPE);
          end(out, () -> out.load(outcome, Type.INT_TYPE));
          out.load(outcome, Type.INT_TYPE);
          out.areturn(Type.INT_TYPE);
        });
  }

  private void append(LabelNode label, Consumer<InstructionAdapter> writer) {
    loop.instructions.add(label);
    loop.instructions.add(Code.of(loop, writer));
  }

  private void begin(InstructionAdapter out) {
    out.aconst(null);
    out.store(wait, WAIT);
    Code.guarded(
        out,
        () -> {
          out.load(0, OBJECT);
          out.load(1, OBJECT);
          out.load(2 + Type.getArgumentTypes(loop.desc)[1].getSize(), Type.BOOLEAN_TYPE);
          String descriptor = Type.getMethodDescriptor(WAIT, OBJECT, OBJECT, Type.BOOLEAN_TYPE);
          out.invokestatic(HOOKS, "waitBegins", descriptor, false);
          out.store(wait, WAIT);
        });
  }

  private void triedShared(InstructionAdapter out, Type result) {
    out.store(outcome, result);
    Code.guarded(
        out,
        () -> {
          out.load(wait, WAIT);
          out.load(outcome, result);
          out.cast(result, Type.LONG_TYPE);
          out.invokestatic(HOOKS, "triedShared", "(" + WAIT + "J)V", false);
        });
    out.load(outcome, result);
  }

  private void end(InstructionAdapter out, Runnable loadResult) {
    Code.guarded(
        out,
        () -> {
          out.load(wait, WAIT);
          loadResult.run();
          out.invokestatic(HOOKS, "waitEnds", "(" + WAIT + "I)V", false);
        });
  }
}
