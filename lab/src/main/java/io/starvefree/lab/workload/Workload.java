package io.starvefree.lab.workload;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/** What the threads do with the lock: the values of {@code --workload}. */
public enum Workload {
  /** The hot loop. Every other load is shaped like a program. */
  @SerializedName("loop")
  LOOP,
  @SerializedName("cache")
  CACHE,
  @SerializedName("mutex")
  MUTEX,
  @SerializedName("queue")
  QUEUE,
  @SerializedName("pool")
  POOL,
  /** Busy threads, and one more that comes now and then. */
  @SerializedName("request")
  REQUEST,
  /** Threads whose requests fall due at random times, however slow the lock is. */
  @SerializedName("service")
  SERVICE;

  /** Names the load as a user types it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
