package io.starvefree.lab.workload;

import com.google.gson.annotations.SerializedName;
import io.starvefree.lab.catalogue.Kind;
import java.util.Locale;

/** What the threads do with the lock: the values of {@code --workload}. */
public enum Workload {
  /** The hot loop. Every other load is shaped like a program. */
  @SerializedName("loop")
  LOOP(Kind.READ_WRITE),
  @SerializedName("cache")
  CACHE(Kind.READ_WRITE),
  @SerializedName("mutex")
  MUTEX(Kind.MUTEX),
  @SerializedName("queue")
  QUEUE(Kind.MUTEX),
  @SerializedName("pool")
  POOL(Kind.SEMAPHORE);

  private final Kind kind;

  Workload(Kind kind) {
    this.kind = kind;
  }

  /** Gives the sort of primitive that a program would take for this load. */
  public Kind kind() {
    return kind;
  }

  /** Names the load as a user types it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
