package io.starvefree.lab.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A file that is either replaced whole or left as it was. */
public final class OutputFile {
  private final Path target;

  private OutputFile(Path target) {
    this.target = target;
  }

  /**
   * Checks, before a long run, that a file can be written. A symbolic link is followed.
   *
   * @return the file, or null if the option was not given
   * @throws UsageException if it cannot be written
   */
  public static @Nullable OutputFile claim(String option, @Nullable Path path) {
    if (path == null) {
      return null;
    }
    String refusal = option + ": cannot write " + path + ": ";
    try {
      Path target = path.toAbsolutePath();
      if (Files.exists(target)) {
        if (!Files.isRegularFile(target)) {
          throw new UsageException(refusal + "it is not a regular file");
        }
        if (!Files.isWritable(target)) {
          throw new UsageException(refusal + "it is read-only");
        }
        target = target.toRealPath();
      } else if (!Files.isDirectory(target.resolveSibling("."))) {
        throw new UsageException(refusal + "its folder does not exist");
      } else if (!Files.isSymbolicLink(target)) {
        // Only trying shows whether the file system takes the name.
        Files.delete(Files.createFile(target));
      }
      OutputFile file = new OutputFile(target.normalize());
      Files.delete(file.createTemporary());
      return file;
    } catch (IOException e) {
      throw new UsageException(refusal + reason(e));
    }
  }

  /** Refuses an {@code --output} and an {@code --html} that would replace each other. */
  public static void requireApart(@Nullable OutputFile output, @Nullable OutputFile html) {
    if (output != null && html != null && output.path().equals(html.path())) {
      throw new UsageException("--output and --html name the same file");
    }
  }

  /** Gives the file's absolute path. */
  public Path path() {
    return target;
  }

  /** Replaces the file in one step, keeping its permissions. */
  public void write(String text) throws IOException {
    try {
      Path temporary = createTemporary();
      temporary.toFile().deleteOnExit();
      try {
        Files.writeString(temporary, text);
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        Files.move(temporary, target, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new IOException("cannot write " + target + ": " + reason(e), e);
    }
  }

  /** Not {@code createTempFile}, whose file only its owner can read. */
  private Path createTemporary() throws IOException {
    return Files.createFile(target.resolveSibling(".starvefree-" + UUID.randomUUID() + ".tmp"));
  }

  private static String reason(IOException error) {
    if (error instanceof FileSystemException refusal) {
      return refusal.getReason() == null ? "its folder takes no new files" : refusal.getReason();
    }
    return String.valueOf(error.getMessage());
  }
}
