package io.starvefree.simulator.internal.memory;

import org.jspecify.annotations.Nullable;

/**
 * What an access did.
 *
 * @param seen the write that it read, if it read
 * @param made the write that it made, if it wrote
 * @param newest the location's newest write just before
 * @param isNews whether it changed the value, or saw a write for the first time
 * @param isUnordered whether another thread's access conflicts with it, and is not before it
 * @param rival if one of those two accesses is plain, that thread. Else {@link Touches#NO_RACE}
 * @param isHoisted whether it was a plain read that only repeated an earlier one
 */
public record Effect(
    @Nullable Write seen,
    @Nullable Write made,
    Write newest,
    boolean isNews,
    boolean isUnordered,
    int rival,
    boolean isHoisted) {

  /** The value that it read, if any. */
  public @Nullable Object value() {
    return seen == null ? null : seen.value;
  }

  /** Whether it read, or was placed before, something other than the newest write. */
  public boolean isStale() {
    return seen != null && seen != newest;
  }
}
