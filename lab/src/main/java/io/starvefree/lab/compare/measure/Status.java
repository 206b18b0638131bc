package io.starvefree.lab.compare.measure;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/** How a lock fared in a cell, from best to worst. */
public enum Status {
  @SerializedName("ok")
  OK,
  /** It made progress, but very little. */
  @SerializedName("crawling")
  CRAWLING,
  /** Its threads stopped making progress. */
  @SerializedName("hung")
  HUNG,
  /** It threw, or its JVM ended. */
  @SerializedName("failed")
  FAILED,
  /** The load got a wrong result, as when a writer is let in beside another thread. */
  @SerializedName("broken")
  BROKEN;

  /** Tells whether the lock misbehaved, rather than merely being slow. */
  public boolean isFault() {
    return this != OK && this != CRAWLING;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
