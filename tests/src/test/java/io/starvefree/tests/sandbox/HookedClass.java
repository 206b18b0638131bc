package io.starvefree.tests.sandbox;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Rewrites a class to call {@link Hooks}. */
final class HookedClass extends ClassVisitor {
  private static final String HOOKS = Type.getInternalName(Hooks.class);

  private final boolean isEvent;

  private HookedClass(ClassVisitor next, boolean isEvent) {
    super(Opcodes.ASM9, next);
    this.isEvent = isEvent;
  }

  static byte[] rewrite(byte[] code) {
    ClassReader reader = new ClassReader(code);
    ClassWriter writer = new ClassWriter(0);
    reader.accept(new HookedClass(writer, reader.getSuperName().equals("jdk/jfr/Event")), 0);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String method, String type, String signature, String[] exceptions) {
    return new MethodVisitor(
        Opcodes.ASM9, super.visitMethod(access, method, type, signature, exceptions)) {
      @Override
      public void visitCode() {
        super.visitCode();
        if (method.equals("<clinit>")) {
          hook("beforeInitialiser", "()V");
        }
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String name, String descriptor, boolean isInterface) {
        hook(isEvent || owner.startsWith("jdk/jfr/") ? "beforeJfrCall" : "beforeCall", "()V");
        switch (owner + "." + name) {
          case "java/lang/Runtime.availableProcessors" -> hook(name, "(Ljava/lang/Runtime;)I");
          case "java/lang/Thread.yield" -> hook("yieldProcessor", descriptor);
          case "java/lang/System.currentTimeMillis", "java/lang/System.nanoTime" ->
              hook(name, descriptor);
          default -> super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }
      }

      private void hook(String name, String descriptor) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, name, descriptor, false);
      }
    };
  }
}
