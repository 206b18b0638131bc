package io.starvefree.simulator.internal.memory;

/** Each thread's last read and write of one thing, from which races are found. */
public final class Touches {
  public static final int NO_RACE = -1;

  private final int[] last = Clocks.blank();
  private int threads;

  /** Notes a use of an object as a step of its own. Returns as {@link #note} does. */
  public int noteUse(View view, Object used, boolean writes) {
    view.tick();
    return note(view, view.knowledgeFor(used, !writes), writes);
  }

  /** Notes the thread's present step, and returns a thread that it races with, if there is one. */
  int note(View view, int[] known, boolean writes) {
    int entry = writes ? Clocks.writesOf(view.thread) : Clocks.readsOf(view.thread);
    last[entry] = view.current[entry];
    threads |= 1 << view.thread;
    for (int rest = threads & ~(1 << view.thread); rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      int wrote = Clocks.writesOf(other);
      int read = Clocks.readsOf(other);
      if (last[wrote] > known[wrote] || (writes && last[read] > known[read])) {
        return other;
      }
    }
    return NO_RACE;
  }

  public boolean isShared() {
    return Integer.bitCount(threads) > 1;
  }
}
