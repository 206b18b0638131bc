package io.starvefree.simulator.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * What an access did.
 *
 * @param seen the write that it read, if it read
 * @param made the write that it made, if it wrote
 * @param newest the location's newest write just before
 * @param isNews whether it changed the value, or saw a write for the first time
 * @param rival a thread that it raced with, or {@link Touches#NO_RACE}
 */
public record Effect(
    @Nullable Write seen, @Nullable Write made, Write newest, boolean isNews, int rival) {

  /** The value that it read, if any. */
  public @Nullable Object value() {
    return seen == null ? null : seen.value;
  }

  /** Whether it read, or was placed before, something other than the newest write. */
  public boolean isStale() {
    return seen != null && seen != newest;
  }
}
