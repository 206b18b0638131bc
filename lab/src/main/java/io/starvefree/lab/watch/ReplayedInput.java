package io.starvefree.lab.watch;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * Gives every run the same standard input. What has been read is kept in a file, and more is read
 * only when a run has taken all of that, so an input that never ends does no harm.
 */
final class ReplayedInput {
  private static final int CHUNK = 1 << 16;

  private final RandomAccessFile kept;

  /** Held while waiting for more input, which must not hold up a later run's replay. */
  private final Object source = new Object();

  private boolean ended;

  ReplayedInput(Path file) throws IOException {
    kept = new RandomAccessFile(file.toFile(), "rw");
  }

  /** Starts to write the input to a process, from its first byte. */
  void feed(Process process) {
    Thread feeder = new Thread(() -> copyTo(process), "watch-input");
    feeder.setDaemon(true);
    feeder.start();
  }

  private void copyTo(Process process) {
    byte[] chunk = new byte[CHUNK];
    try (OutputStream out = process.getOutputStream()) {
      long position = 0;
      for (int length = read(0, chunk); length >= 0; length = read(position, chunk)) {
        out.write(chunk, 0, length);
        out.flush();
        position += length;
      }
    } catch (IOException expected) {
      // The program has ended, or has closed its input.
    }
  }

  private int read(long position, byte[] chunk) throws IOException {
    int length = readKept(position, chunk);
    if (length >= 0) {
      return length;
    }
    synchronized (source) {
      length = readKept(position, chunk);
      if (length < 0 && !ended) {
        length = System.in.read(chunk);
        ended = length < 0;
        keep(position, chunk, Math.max(0, length));
      }
      return length;
    }
  }

  private synchronized int readKept(long position, byte[] chunk) throws IOException {
    kept.seek(position);
    return kept.read(chunk);
  }

  private synchronized void keep(long position, byte[] chunk, int length) throws IOException {
    kept.seek(position);
    kept.write(chunk, 0, length);
  }
}
