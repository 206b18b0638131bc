package io.starvefree.park.internal.combining;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A critical section in line, and its outcome once it has run. */
abstract class Section {
  private final Object code;
  private final boolean supplies;

  // Written by the combiner. Each subclass says how they reach their reader.
  @Nullable Object value;
  @Nullable Throwable failure;

  /**
   * Links the front of the {@link Backlog}, and later a combiner's own list of finished sections.
   * It is cleared on leaving either, so that a dead section keeps no other alive.
   */
  @Nullable Section next;

  Section(Object code, boolean supplies) {
    this.code = code;
    this.supplies = supplies;
  }

  /** Runs a supplier or a runnable. One object may be both, so its type can't say which. */
  static @Nullable Object invoke(Object code, boolean supplies) {
    if (supplies) {
      return ((Supplier<?>) code).get();
    }
    ((Runnable) code).run();
    return null;
  }

  final void run() {
    try {
      value = invoke(code, supplies);
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  /** Reverses a list that was built newest first. */
  static @Nullable Section oldestFirst(@Nullable Section newest) {
    Section oldest = null;
    Section section = newest;
    while (section != null) {
      Section older = section.next;
      section.next = oldest;
      oldest = section;
      section = older;
    }
    return oldest;
  }
}
