package io.starvefree.lab.own;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import io.starvefree.lab.cli.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The running JDK's compiler. What it rejects is printed, and ends in a {@link UsageException}. */
public final class Javac {
  private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  private final StringWriter messages = new StringWriter();
  private final List<Path> classPath;
  private final Path output;
  private final PrintWriter err;

  /** Takes what the code may use, the folder for its classes, and the place for errors. */
  public Javac(List<Path> classPath, Path output, PrintWriter err) {
    this.classPath = classPath;
    this.output = output;
    this.err = err;
  }

  /**
   * Compiles a file, with the other files of its source tree that it uses.
   *
   * @return the binary names of the file's own classes, in order
   */
  List<String> compile(Path file) throws IOException {
    try (SourceFiles files = new SourceFiles(files())) {
      JavaFileObject source = files.start(file);
      files.lookIn(rootOf(file, packageOf(source, files)));
      List<String> options = List.of("-g", "-proc:none", "-Xprefer:source", "-nowarn");
      require(
          compiler.getTask(messages, files, null, options, null, List.of(source)),
          file + " does not compile");
      return files.classesOfFirst();
    }
  }

  /** Runs an annotation processor on a compiled class, and compiles what it writes. */
  public void process(String canonicalName, Processor processor, String otherwise)
      throws IOException {
    try (StandardJavaFileManager files = files()) {
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      JavaCompiler.CompilationTask task =
          compiler.getTask(messages, files, null, List.of("-nowarn"), List.of(canonicalName), null);
      task.setProcessors(List.of(processor));
      require(task, otherwise);
    }
  }

  private StandardJavaFileManager files() throws IOException {
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
    files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(output));
    return files;
  }

  private void require(JavaCompiler.CompilationTask task, String otherwise) {
    if (!task.call()) {
      // The messages quote the user's lines, which must not steer a terminal.
      err.print(messages.toString().replaceAll("[\\p{Cc}&&[^\\t\\r\\n]]", " "));
      err.flush();
      throw new UsageException(otherwise);
    }
  }

  private String packageOf(JavaFileObject source, SourceFiles files) throws IOException {
    JavacTask task =
        (JavacTask) compiler.getTask(Writer.nullWriter(), files, null, null, null, List.of(source));
    CompilationUnitTree unit = task.parse().iterator().next();
    return Objects.toString(unit.getPackageName(), "");
  }

  /** The folder above those of the file's package, or the file's own if it is not kept in them. */
  private static Path rootOf(Path file, String packageName) throws IOException {
    Path folder = Objects.requireNonNull(file.toRealPath().getParent());
    String[] names = packageName.isEmpty() ? new String[0] : packageName.split("\\.", -1);
    Path root = folder;
    for (int i = names.length - 1; i >= 0; i--) {
      if (!String.valueOf(root.getFileName()).equals(names[i])) {
        return folder;
      }
      root = Objects.requireNonNullElse(root.getParent(), root);
    }
    return root;
  }
}
