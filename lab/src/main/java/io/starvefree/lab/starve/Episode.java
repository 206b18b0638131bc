package io.starvefree.lab.starve;

import java.util.List;

/**
 * What happened to the victim in one scenario on one lock. Times are in microseconds, counted from
 * the moment when the victim asked for the lock.
 *
 * @param verdict how it ended
 * @param note the cause, if there is nothing else to show
 * @param overtakes the acquisitions asked for after the victim's and granted before it
 * @param waited how long the victim waited, or the time limit
 * @param lanes each thread's history, the victim's first; empty if there is nothing to show
 */
record Episode(Verdict verdict, String note, int overtakes, long waited, List<Lane> lanes) {
  enum Verdict {
    SERVED,
    STILL_WAITING,
    UNSUPPORTED,
    HUNG,
    FAILED
  }

  /** One thread's turns at the lock. */
  record Lane(String name, List<Turn> turns) {}

  /** One turn: when it was asked for, granted and ended, and whether it overtook the victim. */
  record Turn(long asked, long entered, long left, boolean overtook) {}

  static Episode withoutResult(Verdict verdict, String note) {
    return new Episode(verdict, note, 0, 0, List.of());
  }
}
