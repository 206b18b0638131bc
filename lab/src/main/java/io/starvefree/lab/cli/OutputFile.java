package io.starvefree.lab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.starvefree.agent.report.ReportTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that an option names, which is either replaced whole or left as it was. */
public final class OutputFile {
  private final ReportTarget target;

  private OutputFile(ReportTarget target) {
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
    try {
      ReportTarget target = ReportTarget.claim(path);
      if (!Files.exists(target.path())) {
        // Only trying shows whether the file system takes the name.
        Files.delete(Files.createFile(target.path()));
      }
      return new OutputFile(target);
    } catch (IOException e) {
      throw new UsageException(option + ": cannot write " + path + ": " + ReportTarget.reason(e));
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
    return target.path();
  }

  /** Replaces the file in one step, keeping its permissions. */
  public void write(String text) throws IOException {
    if (!UTF_8.newEncoder().canEncode(text)) {
      throw new IOException("cannot write " + path() + ": the text is not valid Unicode");
    }
    try {
      target.replace(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new IOException("cannot write " + path() + ": " + ReportTarget.reason(e), e);
    }
  }
}
