package io.starvefree.lab.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The picocli mixin for {@code --class} and {@code --classpath}. */
public final class CustomLockOptions {
  @Option(
      names = "--class",
      paramLabel = "NAME",
      description =
          "Your own Lock or ReadWriteLock, with a no-argument constructor, or a semaphore.")
  private @Nullable String className;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars that hold it, as for java -cp.")
  private @Nullable String classpath;

  /**
   * Gives the lock that the user named, having checked all that can be checked without running any
   * of its code.
   *
   * @throws UsageException if the class is missing or unsuitable
   */
  public Optional<CustomLock> find() {
    if (className == null) {
      if (classpath != null) {
        throw new UsageException("--classpath needs --class, to name the lock");
      }
      return Optional.empty();
    }
    CustomLock lock = new CustomLock(className, classpath == null ? "" : classpath);
    lock.load();
    return Optional.of(lock);
  }

  /** As {@link #find}, for a command that needs a lock. */
  public CustomLock require() {
    return find()
        .orElseThrow(
            () ->
                new UsageException(
                    "--class is required: name a Lock, a ReadWriteLock or a semaphore"));
  }
}
