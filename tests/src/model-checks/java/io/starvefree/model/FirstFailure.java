package io.starvefree.model;

/**
 * The first thing that an actor threw. Lincheck is told to ignore this class, so the record
 * survives even if the actor's death leaves the others deadlocked and the schedule is abandoned.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // Cleared before each schedule.
final class FirstFailure {
  private static Throwable failure;

  private FirstFailure() {}

  static void record(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  static Throwable get() {
    return failure;
  }

  static void clear() {
    failure = null;
  }
}
