package io.starvefree.lab.own;

import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A user's own classes, which are on a class path or in a source file. The file is compiled into a
 * temporary folder, which lasts until this is closed.
 */
public final class OwnCode implements AutoCloseable {
  private final @Nullable Path file;
  private final @Nullable String className;
  private final PrintWriter err;
  private String classpath;
  private @Nullable Scratch scratch;

  /**
   * Takes the user's options, of which the file or the class must be there.
   *
   * @param className a class's name or, if there is no other file, a source file
   * @param err gets the compiler's errors
   */
  public OwnCode(
      @Nullable String file,
      @Nullable String className,
      @Nullable String classpath,
      PrintWriter err) {
    boolean classIsFile = className != null && isSource(className);
    if (classIsFile && file != null) {
      throw new UsageException("give one .java file; the others that it uses are found beside it");
    }
    String source = classIsFile ? className : file;
    this.file = source == null ? null : readable(source);
    this.className = classIsFile ? null : className;
    this.classpath = classpath == null ? "" : classpath;
    this.err = err;
  }

  /** Tells a source file's name from a class's. */
  public static boolean isSource(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".java");
  }

  private static Path readable(String name) {
    try {
      Path path = Path.of(name);
      if (Files.isRegularFile(path) && Files.isReadable(path)) {
        return path;
      }
      throw new UsageException(
          name + (Files.exists(path) ? " is not a file that can be read" : " does not exist"));
    } catch (InvalidPathException e) {
      throw new UsageException(name + " is not a file's name here: " + e.getReason());
    }
  }

  /** Tells whether a path leads to the source file. */
  public boolean isAt(Path path) throws IOException {
    return file != null && Files.exists(path) && Files.isSameFile(file, path);
  }

  /**
   * Compiles the file, if there is one, and finds what to run. That is the class that the user
   * named, or else the one that is named as the file is, if it suits, or else all that suit.
   *
   * @param wanted what suits, in words
   */
  public List<Class<?>> find(Predicate<Form> suits, String wanted) throws IOException {
    List<Class<?>> declared = file == null ? List.of() : compile(file);
    if (className != null) {
      return List.of(named(className, declared));
    }
    List<Class<?>> found = declared.stream().filter(type -> suits.test(Form.of(type))).toList();
    if (found.isEmpty()) {
      String why =
          declared.stream()
              .filter(type -> CustomLock.isLock(type) && suits.test(Form.LOCK))
              .map(lock -> ": " + lock.getName() + " " + Form.whyNone(lock))
              .findFirst()
              .orElse("");
      throw new UsageException(file + " has no " + wanted + why);
    }
    List<Class<?>> namesake = found.stream().filter(this::isNamedAsTheFile).toList();
    return namesake.isEmpty() ? found : namesake;
  }

  /** Where the classes that {@link #find} gave are, as for {@code java -cp}. */
  public String classpath() {
    return classpath;
  }

  private List<Class<?>> compile(Path source) throws IOException {
    requireCompiler("to compile " + source);
    scratch = new Scratch();
    List<String> names =
        new Javac(classPathOf(classpath), scratch.directory(), err).compile(source);
    classpath = scratch.directory() + (classpath.isEmpty() ? "" : File.pathSeparator + classpath);
    return names.stream()
        .<Class<?>>map(name -> new CustomLock(name, classpath).type())
        .filter(type -> type.getCanonicalName() != null || type.getEnclosingClass() == null)
        .toList();
  }

  /** In a file, a class may also go by its simple name, or have dots for dollar signs. */
  private Class<?> named(String name, List<Class<?>> declared) {
    List<Class<?>> found =
        declared.stream()
            .filter(type -> ("." + type.getCanonicalName()).endsWith("." + name))
            .toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (file != null && declared.stream().noneMatch(type -> type.getName().equals(name))) {
      List<String> names = declared.stream().map(Class::getName).toList();
      throw new UsageException(
          "--class must name one class of " + file + ", which has " + String.join(", ", names));
    }
    return new CustomLock(name, classpath).type();
  }

  private boolean isNamedAsTheFile(Class<?> type) {
    return file != null
        && type.getEnclosingClass() == null
        && String.valueOf(file.getFileName()).equals(type.getSimpleName() + ".java");
  }

  /** This command's own class path, which has the annotations, and then the user's. */
  public static List<Path> classPathOf(String classpath) {
    List<Path> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        entries.add(Path.of(entry).toAbsolutePath());
      }
    }
    entries.addAll(CustomLock.entries(classpath));
    return entries;
  }

  /** Call this before any use of {@link Javac}, which cannot even be loaded without a compiler. */
  public static void requireCompiler(String purpose) {
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new UsageException(
          "a compiler is needed "
              + purpose
              + ", and the Java in "
              + System.getProperty("java.home")
              + " has none; set JAVA_HOME to a JDK");
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
