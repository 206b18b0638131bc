package io.starvefree.tests.sandbox;

import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Primitives.SemaphoreType;
import io.starvefree.tests.support.Subjects;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Loads its own copy of the libraries, as a container does for an application. Nothing in the copy
 * has been initialised or linked, and a test reaches it through the JDK's interfaces.
 */
public final class Sandbox extends ClassLoader {
  private static final List<String> LIBRARIES =
      List.of(
          "io.starvefree.core.",
          "io.starvefree.spin.",
          "io.starvefree.park.",
          "org.jctools.",
          "org.agrona.");
  private static final List<String> FACTORIES =
      List.of(
          "io.starvefree.tests.support.",
          "io.starvefree.tests.shared.",
          "io.starvefree.lab.simulate.SemaphoreAsLock");

  private final boolean hooked;
  private final boolean seesJfr;

  private Sandbox(boolean hooked, boolean seesJfr) {
    super(Sandbox.class.getClassLoader());
    this.hooked = hooked;
    this.seesJfr = seesJfr;
  }

  public static Sandbox plain() {
    return new Sandbox(false, true);
  }

  public static Sandbox withoutJfr() {
    return new Sandbox(false, false);
  }

  /** Gives a copy that is rewritten to call {@link Hooks}. */
  public static Sandbox hooked() {
    return new Sandbox(true, true);
  }

  /** Makes this copy's instance of a primitive. */
  public Subject subject(Primitive primitive) throws ReflectiveOperationException {
    return subjectOf(((Supplier<?>) factory("all", primitive.name())).get());
  }

  /** Makes this copy's instance of a semaphore. */
  public Subject semaphore(SemaphoreType type, int permits) throws ReflectiveOperationException {
    return subjectOf(((IntFunction<?>) factory("semaphores", type.name())).apply(permits));
  }

  private Object factory(String list, String name) throws ReflectiveOperationException {
    for (Object entry :
        (List<?>) loadClass(Primitives.class.getName()).getMethod(list).invoke(null)) {
      if (entry.toString().equals(name)) {
        return entry.getClass().getMethod("factory").invoke(entry);
      }
    }
    throw new IllegalArgumentException("no primitive is named " + name);
  }

  private Subject subjectOf(Object primitive) throws ReflectiveOperationException {
    return (Subject)
        loadClass(Subjects.class.getName()).getMethod("of", Object.class).invoke(null, primitive);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!seesJfr && name.startsWith("jdk.jfr.")) {
      throw new ClassNotFoundException(name);
    }
    if (!isIn(LIBRARIES, name) && !isIn(FACTORIES, name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  private static boolean isIn(List<String> packages, String name) {
    for (String prefix : packages) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream file =
        getParent().getResourceAsStream(name.replace('.', '/').concat(".class"))) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = file.readAllBytes();
      if (hooked && isIn(LIBRARIES, name)) {
        code = HookedClass.rewrite(code);
      }
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
