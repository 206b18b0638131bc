package io.starvefree.lab.own;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary directory that is removed on close, and on Ctrl-C. */
public final class Scratch implements AutoCloseable {
  /** On Ctrl-C, a child that is being killed may still be adding or removing files. */
  private static final int ATTEMPTS = 20;

  private final Path directory = Files.createTempDirectory("starvefree-scratch");
  private final Thread onExit = new Thread(this::remove, "remove-scratch");

  /** Makes an empty one. */
  public Scratch() throws IOException {
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Gives its path. */
  public Path directory() {
    return directory;
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook has started, and finds nothing left to do.
    }
  }

  private synchronized void remove() {
    for (int attempt = 1; Files.exists(directory); attempt++) {
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      } catch (IOException | UncheckedIOException e) {
        if (attempt == ATTEMPTS) {
          throw new IllegalStateException("cannot remove " + directory, e);
        }
      }
    }
  }
}
