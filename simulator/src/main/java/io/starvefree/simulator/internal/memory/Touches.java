package io.starvefree.simulator.internal.memory;

/** Each thread's last read and write of one thing, from which races are found. */
public final class Touches {
  public static final int NO_RACE = -1;

  private final int[] last = Clocks.blank();
  private int[] lastPlain = Clocks.NONE;
  private int threads;

  /** Notes a use of an object as a step of its own. Returns a thread that it races with. */
  public int noteUse(View view, Object used, boolean writes) {
    view.tick();
    note(view, writes, true);
    return rival(view, view.knowledgeFor(used, !writes), writes, false);
  }

  /** Notes the thread's present step. */
  void note(View view, boolean writes, boolean isPlain) {
    int entry = writes ? Clocks.writesOf(view.thread) : Clocks.readsOf(view.thread);
    last[entry] = view.current[entry];
    threads |= 1 << view.thread;
    if (isPlain) {
      lastPlain = lastPlain == Clocks.NONE ? Clocks.blank() : lastPlain;
      lastPlain[entry] = last[entry];
    }
  }

  /** A thread whose access conflicts with the present step, and is not known to it. */
  int rival(View view, int[] known, boolean writes, boolean onlyPlain) {
    int[] steps = onlyPlain ? lastPlain : last;
    for (int rest = threads & ~(1 << view.thread); rest != 0; rest &= rest - 1) {
      int other = Integer.numberOfTrailingZeros(rest);
      int wrote = Clocks.writesOf(other);
      int read = Clocks.readsOf(other);
      if (steps[wrote] > known[wrote] || (writes && steps[read] > known[read])) {
        return other;
      }
    }
    return NO_RACE;
  }

  int lastReadBy(int thread) {
    return last[Clocks.readsOf(thread)];
  }

  public boolean isShared() {
    return Integer.bitCount(threads) > 1;
  }
}
