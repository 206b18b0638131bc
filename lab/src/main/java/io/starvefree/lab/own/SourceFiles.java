package io.starvefree.lab.own;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the compiler source files as editors save them. A file is in UTF-8 unless a byte-order mark
 * says otherwise, and need not be named after its public class.
 */
final class SourceFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private final Set<String> classesOfFirst = new TreeSet<>();
  private @Nullable Source first;

  private static final class Source extends SimpleJavaFileObject {
    final Path path;
    final String binaryName;

    Source(Path path, String binaryName) {
      super(path.toUri(), Kind.SOURCE);
      this.path = path;
      this.binaryName = binaryName;
    }

    @Override
    public String getName() {
      return path.toString();
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind other) {
      // The compiler also asks about module-info and package-info.
      return other == kind && (!simpleName.contains("-") || path.endsWith(simpleName + ".java"));
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
      try (BOMInputStream in =
          BOMInputStream.builder()
              .setPath(path)
              .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE)
              .get()) {
        String charset = Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8");
        return new String(in.readAllBytes(), charset);
      }
    }
  }

  SourceFiles(StandardJavaFileManager files) {
    super(files);
  }

  /** The file that the user named. */
  JavaFileObject start(Path file) {
    first = new Source(file, "");
    return first;
  }

  /** Sets where the other source files are looked for. */
  void lookIn(Path root) throws IOException {
    fileManager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(root));
  }

  /** The binary names of the classes that have been compiled from the named file. */
  List<String> classesOfFirst() {
    return List.copyOf(classesOfFirst);
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    Iterable<JavaFileObject> found = super.list(location, packageName, kinds, recurse);
    if (location != StandardLocation.SOURCE_PATH) {
      return found;
    }
    List<JavaFileObject> sources = new ArrayList<>();
    for (JavaFileObject file : found) {
      sources.add(new Source(fileManager.asPath(file), super.inferBinaryName(location, file)));
    }
    return sources;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof Source source
        ? source.binaryName
        : super.inferBinaryName(location, file);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().equals(other.toUri());
  }

  /** Hides a project's module descriptor, since the code runs on the class path. */
  @Override
  public @Nullable JavaFileObject getJavaFileForInput(
      Location location, String className, JavaFileObject.Kind kind) throws IOException {
    return location == StandardLocation.SOURCE_PATH
        ? null
        : super.getJavaFileForInput(location, className, kind);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, @Nullable FileObject source)
      throws IOException {
    if (Objects.equals(source, first) && !className.endsWith("-info")) {
      classesOfFirst.add(className);
    }
    return super.getJavaFileForOutput(location, className, kind, null);
  }
}
