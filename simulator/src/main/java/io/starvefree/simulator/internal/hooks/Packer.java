package io.starvefree.simulator.internal.hooks;

import org.jspecify.annotations.Nullable;

/**
 * Takes a collection, a map, an optional value or a stream apart, and makes one from such parts. A
 * kind is the simple name of its type.
 */
public interface Packer {
  /** Gives null if there is no such kind. */
  @Nullable Object @Nullable [] unpack(String kind, Object whole);

  Object pack(String kind, @Nullable Object[] parts);
}
