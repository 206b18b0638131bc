package io.starvefree.agent.report;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;

/**
 * A file that is either replaced whole or left as it was. The commands write theirs so too.
 *
 * <p>This opens no channel, not even through {@code Files.createFile}. That would load the network
 * library before the program's {@code main}, and it reads {@code java.net.preferIPv4Stack} once.
 */
public final class ReportTarget {
  /** The number of this process. */
  static final String PROCESS = process();

  private static final int MOST_LINKS = 40;

  private final Path path;

  private ReportTarget(Path path) {
    this.path = path;
  }

  /**
   * Finds the file that a name leads to, as the system would, and checks that it can be replaced.
   *
   * @throws IOException if it cannot; {@link #reason} says why
   */
  public static ReportTarget claim(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException("it is not a regular file");
    }
    // Unlike toRealPath, this follows a link to a file that does not exist yet.
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links form a loop");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    Path folder = path.resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw new IOException("its folder does not exist");
    }
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new IOException("it is read-only");
    }
    ReportTarget target = new ReportTarget(folder.toRealPath().resolve(path.getFileName()));
    Path trial = target.temporary();
    if (trial.toFile().createNewFile()) {
      Files.delete(trial);
    }
    return target;
  }

  /** Gives the file's absolute path, with no link in it. */
  public Path path() {
    return path;
  }

  /** Replaces the file in one step, keeping its permissions and, where allowed, its owners. */
  public void replace(byte[] content) throws IOException {
    Path temporary = temporary();
    try {
      if (Files.exists(path)) {
        // Before anything is written, so that a private file's content is never open to others.
        Files.copy(path, temporary, COPY_ATTRIBUTES);
        var old = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (old != null) {
          // The copy leaves these out if it may not set the owner.
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
      }
      try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
        out.write(content);
        // Or a power failure could keep the new name and lose the content.
        out.getFD().sync();
      }
      Files.move(temporary, path, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static String process() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self")).toString();
    } catch (IOException | UnsupportedOperationException notLinux) {
      // The second choice, since it settles java.util.secureRandomSeed.
      return String.valueOf(ProcessHandle.current().pid());
    }
  }

  private Path temporary() {
    return path.resolveSibling(".starvefree-" + PROCESS + "-" + System.nanoTime());
  }

  /** Words a failure to claim or to replace a file. */
  public static String reason(Throwable failure) {
    if (failure instanceof FileSystemException refusal) {
      return refusal.getReason() == null ? "its folder takes no new files" : refusal.getReason();
    }
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }
}
