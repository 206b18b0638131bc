package io.starvefree.lab.catalogue;

import com.google.gson.annotations.SerializedName;
import io.starvefree.lab.cli.UsageException;
import java.util.Locale;

/** What sort of primitive a lock is. Each sort is measured against the JDK's own. */
public enum Kind {
  @SerializedName("reader-writer")
  READ_WRITE("reader-writer", "jdk-fair", "jdk-unfair"),
  @SerializedName("mutex")
  MUTEX("mutex", "jdk-mutex-fair", "jdk-mutex-unfair"),
  @SerializedName("semaphore")
  SEMAPHORE("semaphore", "jdk-semaphore-fair", "jdk-semaphore-unfair");

  private final String label;
  private final String fairPeer;
  private final String unfairPeer;

  Kind(String label, String fairPeer, String unfairPeer) {
    this.label = label;
    this.fairPeer = fairPeer;
    this.unfairPeer = unfairPeer;
  }

  /** Reads a label, or the name of the group of such locks. */
  public static Kind parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "reader-writer", "read-write" -> READ_WRITE;
      case "mutex", "mutexes" -> MUTEX;
      case "semaphore", "semaphores" -> SEMAPHORE;
      default ->
          throw new UsageException(
              "unknown kind '" + text + "'; valid: mutex, reader-writer, semaphore");
    };
  }

  /** Names the sort for a reader. */
  public String label() {
    return label;
  }

  /** Names the JDK's fair primitive of this sort. */
  public String fairPeer() {
    return fairPeer;
  }

  /** Names the JDK's unfair primitive of this sort. */
  public String unfairPeer() {
    return unfairPeer;
  }
}
