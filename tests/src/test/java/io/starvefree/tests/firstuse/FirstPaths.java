package io.starvefree.tests.firstuse;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * The program of {@link FirstPathTest}. It loads the libraries apart from everything else, so that
 * it hears of each class that they ask for, and prints marks between which the JVM must log
 * nothing.
 */
final class FirstPaths extends ClassLoader {
  static final String MARK = "path ";
  static final String PAUSE = MARK + "none";
  static final String DONE = "done";

  private static final String TOUR = FirstTour.class.getName();
  private static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);

  /** Null for the loader of the libraries themselves. */
  private final FirstPaths libraries;

  private FirstPaths(FirstPaths libraries) {
    super(FirstPaths.class.getClassLoader());
    this.libraries = libraries;
  }

  @SuppressWarnings("unchecked") // The tour's own type.
  public static void main(String[] classNames) throws ReflectiveOperationException {
    Class<?> tour = new FirstPaths(new FirstPaths(null)).loadClass(TOUR);
    ((Consumer<String[]>) tour.getConstructor().newInstance()).accept(classNames);
    print(DONE);
    System.exit(0);
  }

  /** In one write, so that no line of the log can split it. */
  private static void print(String line) {
    try {
      OUT.write("\n".concat(line).concat("\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    boolean ofTheLibraries =
        name.startsWith("org.jctools.")
            || name.startsWith("org.agrona.")
            || (name.startsWith("io.starvefree.") && !name.startsWith("io.starvefree.tests."));
    if (libraries == null) {
      print("the libraries' loader is asked for ".concat(name));
    } else if (ofTheLibraries) {
      return libraries.loadClass(name, resolve);
    }
    if (libraries == null ? !ofTheLibraries : !name.startsWith(TOUR)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream file =
        getParent().getResourceAsStream(name.replace('.', '/').concat(".class"))) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = file.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
