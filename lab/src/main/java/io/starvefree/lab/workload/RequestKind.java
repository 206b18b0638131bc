package io.starvefree.lab.workload;

import com.google.gson.annotations.SerializedName;
import io.starvefree.lab.catalogue.Kind;
import java.util.Locale;

/** What the occasional thread of the request load asks for: the values of {@code --request}. */
public enum RequestKind {
  /** A mutex. */
  @SerializedName("mutex")
  MUTEX(Kind.MUTEX),
  /** The read lock, beside busy writers. */
  @SerializedName("read")
  READ(Kind.READ_WRITE),
  /** The write lock, beside busy readers. */
  @SerializedName("write")
  WRITE(Kind.READ_WRITE),
  /** One permit of a semaphore. */
  @SerializedName("semaphore")
  SEMAPHORE(Kind.SEMAPHORE),
  /** The one item of a pool that is made of a mutex and a condition. */
  @SerializedName("pool")
  POOL(Kind.MUTEX);

  private final Kind kind;

  RequestKind(Kind kind) {
    this.kind = kind;
  }

  Kind kind() {
    return kind;
  }

  /** Gives the share of the busy threads' operations that write. */
  public int busyWritePercent() {
    return this == WRITE ? 0 : 100;
  }

  /** Names the request as a user types it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
