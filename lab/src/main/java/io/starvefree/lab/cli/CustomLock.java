package io.starvefree.lab.cli;

import io.starvefree.core.CountingSemaphore;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * A user's lock class. Its two strings are all that a child JVM needs to load it. Every failure is
 * a {@link UsageException} with a one-line cause.
 *
 * @param className the binary name of the class
 * @param classpath where to look after the command's own class path; may be empty
 */
public record CustomLock(String className, String classpath) {
  /** One loader for each class path, so that every instance of a lock has the same class. */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  /** Tells whether the class is a {@link ReadWriteLock}. */
  public boolean isReadWrite() {
    return ReadWriteLock.class.isAssignableFrom(load().getDeclaringClass());
  }

  /** Tells whether the class is a semaphore, of ours or of the JDK's. */
  public boolean isSemaphore() {
    Class<?> type = type();
    return !isLock(type)
        && (CountingSemaphore.class.isAssignableFrom(type)
            || Semaphore.class.isAssignableFrom(type));
  }

  /** Tells whether a class is a {@link Lock} or a {@link ReadWriteLock}. */
  public static boolean isLock(Class<?> type) {
    return Lock.class.isAssignableFrom(type) || ReadWriteLock.class.isAssignableFrom(type);
  }

  /**
   * Makes a lock, or a semaphore with so many permits. This runs the user's code, so it belongs in
   * a child JVM.
   */
  public Object newInstance(int permits) {
    try {
      return isSemaphore() ? load().newInstance(permits) : load().newInstance();
    } catch (InvocationTargetException e) {
      throw new UsageException("the constructor of " + className + " threw " + e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new UsageException(
          "cannot initialise " + className + ": " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Finds the class, whether or not it is a lock, without initialising it. */
  public Class<?> type() {
    try {
      return Class.forName(
          className, false, LOADERS.computeIfAbsent(classpath, CustomLock::loader));
    } catch (ClassNotFoundException e) {
      String where =
          classpath.isEmpty() ? "; say where it is with --classpath" : " in " + classpath;
      throw new UsageException("class " + className + " not found" + where);
    } catch (LinkageError e) {
      throw new UsageException("cannot load " + className + ": " + e);
    }
  }

  /** Finds the constructor, without initialising the class. */
  public Constructor<?> load() {
    Class<?> type = type();
    try {
      if (!isLock(type) && !isSemaphore()) {
        throw new UsageException(
            className + " is neither a Lock nor a ReadWriteLock, nor a semaphore");
      }
      if (Modifier.isAbstract(type.getModifiers())) {
        throw new UsageException(className + " is abstract; name a class that can be constructed");
      }
      Constructor<?> constructor =
          isSemaphore() ? type.getDeclaredConstructor(int.class) : type.getDeclaredConstructor();
      if (!constructor.trySetAccessible()) {
        throw new UsageException("the constructor of " + className + " is not accessible");
      }
      return constructor;
    } catch (NoSuchMethodException e) {
      String wanted = isSemaphore() ? "that takes just the number of permits" : "without arguments";
      throw new UsageException(className + " has no constructor " + wanted);
    } catch (LinkageError e) {
      throw new UsageException("cannot load " + className + ": " + e);
    }
  }

  /** The folders and jars that a class path names. */
  public static List<Path> entries(String classpath) {
    List<Path> paths = new ArrayList<>();
    for (String entry : classpath.split(File.pathSeparator, -1)) {
      try {
        paths.addAll(expand(entry));
      } catch (IOException | InvalidPathException e) {
        throw new UsageException("--classpath: '" + entry + "' does not exist or cannot be read");
      }
    }
    return paths;
  }

  private static ClassLoader loader(String classpath) {
    List<URL> urls = new ArrayList<>();
    for (Path path : entries(classpath)) {
      try {
        urls.add(path.toUri().toURL());
      } catch (IOException e) {
        throw new UsageException("--classpath: cannot use '" + path + "'");
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), CustomLock.class.getClassLoader());
  }

  /** As for {@code java -cp}, a last element of {@code *} stands for the jars in that folder. */
  private static List<Path> expand(String entry) throws IOException {
    if (!entry.endsWith("*")) {
      return entry.isEmpty() ? List.of() : List.of(Path.of(entry).toRealPath());
    }
    List<Path> jars = new ArrayList<>();
    Path folder = Path.of(entry.substring(0, entry.length() - 1)).toRealPath();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.{jar,JAR}")) {
      found.forEach(jars::add);
    }
    return jars;
  }
}
