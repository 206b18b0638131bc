package io.starvefree.tests.park.stepped;

import io.starvefree.core.Fairness;
import java.io.IOException;
import java.io.InputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads its own copy of park and JCTools that reports to {@link Steps} before every call and every
 * allocation. Each atomic operation is a call, so a thread can be stopped between any two of them,
 * and the product needs no hook for it.
 */
final class SteppedLoader extends ClassLoader {
  SteppedLoader() {
    super(SteppedLoader.class.getClassLoader());
  }

  /** Makes a lock of the named class in park. */
  Object lock(String simpleName, Fairness fairness) throws ReflectiveOperationException {
    return park(simpleName).getConstructor(Fairness.class).newInstance(fairness);
  }

  Object lockStartingAt(Fairness fairness, long counterStart) throws ReflectiveOperationException {
    return park("Internals")
        .getMethod("startingAt", Fairness.class, long.class)
        .invoke(null, fairness, counterStart);
  }

  Object semaphoreOfOne() throws ReflectiveOperationException {
    return park("FifoSemaphore").getConstructor(int.class).newInstance(1);
  }

  Object semaphoreOfOne(Fairness fairness) throws ReflectiveOperationException {
    return park("StarveFreeSemaphore")
        .getConstructor(int.class, Fairness.class)
        .newInstance(1, fairness);
  }

  private Class<?> park(String simpleName) throws ClassNotFoundException {
    return loadClass("io.starvefree.park." + simpleName);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("io.starvefree.park.") && !name.startsWith("org.jctools.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream original =
        getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(original).accept(new ReportingClass(name, writer), 0);
      byte[] code = writer.toByteArray();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static final class ReportingClass extends ClassVisitor {
    private final String className;

    ReportingClass(String className, ClassVisitor next) {
      super(Opcodes.ASM9, next);
      this.className = className;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new ReportingMethod(
          className + "." + name,
          super.visitMethod(access, name, descriptor, signature, exceptions));
    }
  }

  private static final class ReportingMethod extends MethodVisitor {
    private final String method;
    private int sites;

    ReportingMethod(String method, MethodVisitor next) {
      super(Opcodes.ASM9, next);
      this.method = method;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      report("call", name);
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      // Just after it, since stack frames refer to a NEW by its position.
      super.visitTypeInsn(opcode, type);
      if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
        report("allocation", type);
      }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      super.visitIntInsn(opcode, operand);
      if (opcode == Opcodes.NEWARRAY) {
        report("allocation", "array");
      }
    }

    private void report(String kind, String what) {
      super.visitLdcInsn(method + " #" + ++sites + " " + what);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(Steps.class),
          kind,
          "(Ljava/lang/String;)V",
          false);
    }
  }
}
