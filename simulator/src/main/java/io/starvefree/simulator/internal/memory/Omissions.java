package io.starvefree.simulator.internal.memory;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Notices the accesses at which Java allows more than {@link Memory} offers. */
final class Omissions {
  private final BiConsumer<Omission, @Nullable Location> listener;

  Omissions(BiConsumer<Omission, @Nullable Location> listener) {
    this.listener = listener;
  }

  /** The JDK's concurrent classes are taken to be right about their own variables. */
  void note(Omission omission, @Nullable Location at) {
    if (at == null || !at.variable.isTrusted()) {
      listener.accept(omission, at);
    }
  }

  /** Looks at the writes that the order of volatile accesses keeps an access from seeing. */
  void raisedFloor(View view, Location at, int from, int to) {
    for (int position = from + 1; position <= to; position++) {
      if (view.hearsay.hasCause(at.writes.get(position).origin)) {
        note(Omission.VOLATILE_ORDER, at);
      }
    }
  }

  /** Looks at a plain read before it is made. The floor is the oldest write that it may see. */
  void plainRead(View view, Location at, int[] known, Write floor, Write seen) {
    int lastRead = at.touches.lastReadBy(view.thread);
    boolean isPinnedByARead =
        !floor.origin.happensBefore(known) && !floor.origin.happensBefore(view.routeTo(at.owner));
    boolean couldBeHoisted =
        lastRead > 0
            && lastRead <= view.barrier
            && !seen.origin.happensBefore(known)
            && !seen.wasSeenBy(view.thread);
    // Two plain writes that race have no order in Java, so that later reads may disagree on it.
    if (isPinnedByARead || couldBeHoisted || (floor.hidesARival && floor.wasRead)) {
      note(Omission.PLAIN_REREAD, at);
    }
  }

  /** Looks at a plain access that raced, once it is made. */
  void plainRace(Location at, int floor) {
    if (at.variable.type == long.class || at.variable.type == double.class) {
      long newest = bits(at.newest());
      for (Write write : at.writes.subList(floor, at.writes.size())) {
        long difference = bits(write) ^ newest;
        if ((int) difference != 0 && difference >>> Integer.SIZE != 0) {
          note(Omission.SPLIT_VALUE, at);
        }
      }
    }
  }

  private static long bits(Write write) {
    return write.value instanceof Double real
        ? Double.doubleToRawLongBits(real)
        : Values.toLong(write.value);
  }

  /** Remembers a read that does not acquire, which a later write may overtake. */
  void looseRead(View view, Location at) {
    if (at.looseReads == null) {
      at.looseReads = new int[Clocks.MAX_THREADS];
    }
    at.looseReads[view.thread] = view.step();
  }

  /** Looks for a read that led to this write, and could have been delayed until it saw it. */
  void write(View view, Location at, int[] known) {
    int[] reads = at.looseReads;
    if (reads == null) {
      return;
    }
    if (reads[view.thread] > view.readsFenced) {
      reads[view.thread] = view.step(); // A write to the same variable does not overtake it.
    }
    for (int other = 0; other < Clocks.MAX_THREADS; other++) {
      if (reads[other] > known[Clocks.readsOf(other)]
          && view.hearsay.couldOvertake(other, reads[other])) {
        note(Omission.LOAD_BUFFERING, at);
      }
    }
  }
}
