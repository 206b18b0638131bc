package io.starvefree.park.internal.readers;

import io.starvefree.model.Model;
import java.util.List;

/** Stands in for the library's class, whose entries would carry over from schedule to schedule. */
final class Registry {
  private Registry() {}

  static void add(ReadHolds holds, Object handle) {
    Model.keep(holds);
  }

  static List<ReadHolds> all() {
    return List.of();
  }
}
