package io.starvefree.lab.watch;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives every run the same standard input. What has been read is kept in a file, and more is read
 * only when a run has taken all of that, so an input that never ends does no harm. If the file can
 * take no more, the run in hand still gets its whole input.
 */
final class ReplayedInput implements Closeable {
  private static final int CHUNK = 1 << 16;

  private final Path file;
  private final FileChannel kept;
  private volatile long keptLength;
  private volatile @Nullable String failure;

  // Guarded by this, which is held while waiting for more input. An ended run's feeder may be the
  // one that waits, so the latest chunk stays here for the feeder of the run in hand.
  private byte[] latest = {};
  private long latestAt;
  private boolean ended;

  ReplayedInput(Path file) throws IOException {
    this.file = file;
    kept = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Says why another run would not get the same input, or gives null if it would. */
  @Nullable String failure() {
    return failure;
  }

  /** Starts to write the input to a process, from its first byte. */
  void feed(Process process) {
    Thread feeder = new Thread(() -> copyTo(process), "watch-input");
    feeder.setDaemon(true);
    feeder.start();
  }

  private void copyTo(Process process) {
    try (OutputStream out = process.getOutputStream()) {
      long position = 0;
      for (byte[] chunk = read(0); chunk.length > 0; chunk = read(position)) {
        out.write(chunk);
        out.flush();
        position += chunk.length;
      }
    } catch (IOException expected) {
      // The program has ended, or has closed its input.
    }
  }

  /** Gives the next bytes from a position, or none at the end. */
  private byte[] read(long position) {
    try {
      return position < keptLength ? readKept(position) : readNew(position);
    } catch (IOException broken) {
      failure = "cannot read the input: " + broken.getMessage();
      return new byte[0];
    }
  }

  private byte[] readKept(long position) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate((int) Math.min(CHUNK, keptLength - position));
    kept.read(chunk, position);
    return Arrays.copyOf(chunk.array(), chunk.position());
  }

  private synchronized byte[] readNew(long position) throws IOException {
    if (position < keptLength) {
      return readKept(position);
    }
    if (position == latestAt + latest.length && !ended) {
      byte[] chunk = new byte[CHUNK];
      int length = System.in.read(chunk);
      ended = length < 0;
      latest = Arrays.copyOf(chunk, Math.max(0, length));
      latestAt = position;
      if (failure == null) {
        keepLatest();
      }
    }
    return position == latestAt ? latest : new byte[0];
  }

  private void keepLatest() {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(latest); rest.hasRemaining(); ) {
        kept.write(rest, latestAt + rest.position());
      }
      keptLength = latestAt + latest.length;
    } catch (IOException full) {
      failure =
          "cannot keep the input for the next run in %s: %s"
              .formatted(file.getParent(), full.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    kept.close();
  }
}
