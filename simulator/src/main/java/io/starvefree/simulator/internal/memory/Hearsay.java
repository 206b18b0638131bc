package io.starvefree.simulator.internal.memory;

/**
 * What has led to a thread's present step through any chain of reads, even of those that race.
 * Unlike a clock, it says what came earlier and not what happens before. It never changes.
 */
final class Hearsay {
  /** For each thread: the latest write that led here. */
  private static final int CAUSE = 0;

  /** Up to which step its reads could not have been delayed past that write. */
  private static final int ORDERED = Clocks.MAX_THREADS;

  /** Its latest volatile write or full fence before that write. */
  private static final int VOLATILE = 2 * Clocks.MAX_THREADS;

  /** The latest write that led here through references alone. */
  private static final int REFERENCE = 3 * Clocks.MAX_THREADS;

  static final Hearsay NONE = new Hearsay(new int[4 * Clocks.MAX_THREADS], Clocks.NONE);

  private final int[] steps;

  /** What the references on the way carried, if they were read without acquiring. */
  final int[] glimpsed;

  /** One thread's step, as others hear of it. */
  record Origin(int thread, int step, int ordered, int lastVolatile, Hearsay before) {
    static final Origin FIRST_VALUE = new Origin(0, 0, 0, 0, NONE);

    boolean happensBefore(int[] clock) {
      return step <= clock[Clocks.writesOf(thread)];
    }
  }

  private Hearsay(int[] steps, int[] glimpsed) {
    this.steps = steps;
    this.glimpsed = glimpsed;
  }

  /** Adds what led to a step, and the step itself as a cause or as the source of a reference. */
  Hearsay and(Origin origin, boolean asCause, boolean asReference) {
    int[] both = steps.clone();
    int end = asReference ? both.length : REFERENCE;
    for (int entry = 0; entry < end; entry++) {
      both[entry] = Math.max(both[entry], origin.before.steps[entry]);
    }
    if (asCause) {
      raise(both, CAUSE + origin.thread, origin.step);
      raise(both, ORDERED + origin.thread, origin.ordered);
      raise(both, VOLATILE + origin.thread, origin.lastVolatile);
    }
    if (!asReference) {
      return new Hearsay(both, glimpsed);
    }
    raise(both, REFERENCE + origin.thread, origin.step);
    return new Hearsay(both, Clocks.union(glimpsed, origin.before.glimpsed));
  }

  Hearsay andGlimpse(int[] carried) {
    return carried == Clocks.NONE ? this : new Hearsay(steps, Clocks.union(glimpsed, carried));
  }

  private static void raise(int[] steps, int entry, int step) {
    steps[entry] = Math.max(steps[entry], step);
  }

  /** Whether a write that led here could have overtaken this read of the same thread. */
  boolean couldOvertake(int thread, int read) {
    return steps[ORDERED + thread] < read && read < steps[CAUSE + thread];
  }

  /** Whether a volatile write or a full fence led here, and does not happen before. */
  boolean hasUnorderedVolatile(int[] clock) {
    for (int thread = 0; thread < Clocks.MAX_THREADS; thread++) {
      if (steps[VOLATILE + thread] > clock[Clocks.writesOf(thread)]) {
        return true;
      }
    }
    return false;
  }

  boolean hasCause(Origin origin) {
    return origin.step <= steps[CAUSE + origin.thread];
  }

  /** Whether it includes a reference that was written after this step. */
  boolean hasReferenceSince(Origin origin) {
    return origin.step <= steps[REFERENCE + origin.thread];
  }
}
