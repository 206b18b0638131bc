package io.starvefree.park.internal.readers;

import io.starvefree.model.Model;
import java.lang.ref.WeakReference;
import java.util.List;

/** Stands in for the library's class, whose seats would carry over from schedule to schedule. */
final class Registry {
  private Registry() {}

  static final class Seat {}

  /** Keeps the record, since a collection in the middle of a schedule would spoil its replay. */
  static WeakReference<ReadHolds> handleOf(ReadHolds holds) {
    Model.keep(holds);
    return new WeakReference<>(holds);
  }

  static Seat enter(ReadHolds holds, Seat last) {
    return new Seat();
  }

  static void leave(Seat seat) {}

  static List<ReadHolds> all() {
    return List.of();
  }
}
