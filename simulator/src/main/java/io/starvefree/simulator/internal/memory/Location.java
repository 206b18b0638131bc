package io.starvefree.simulator.internal.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One variable of one object, with its writes in the order that all threads agree on. */
public final class Location {
  /** Older writes than these are never read, so that a long loop needs no more memory. */
  public static final int KEPT_WRITES = 32;

  public final Variable variable;
  public final Object owner;
  public final int index;
  public final Touches touches = new Touches();

  final List<Write> writes = new ArrayList<>(4);

  /** What each thread's last release here carried. Its later writes here carry that too. */
  int @Nullable [][] releases;

  /** Each thread's last read here that did not acquire. */
  int @Nullable [] looseReads;

  private final @Nullable Object first;

  /** What the volatile writes that are no longer kept carried. */
  private int[] forgotten = Clocks.NONE;

  private boolean hasForgotten;

  /** Starts from the value in the real variable, which every thread knows. */
  public Location(Variable variable, Object owner, int index) {
    this.variable = variable;
    this.owner = owner;
    this.index = index;
    first = variable.load(owner, index);
    writes.add(new Write(first, Clocks.NONE, false, Hearsay.Origin.FIRST_VALUE));
  }

  public Write newest() {
    return writes.get(writes.size() - 1);
  }

  /** Whether the next write makes it forget one. */
  public boolean isFull() {
    return writes.size() == KEPT_WRITES;
  }

  /** Puts a value in the real variable. Between steps, that is the newest. */
  public void show(@Nullable Object value) {
    variable.store(owner, index, value);
  }

  public boolean isWritten() {
    return writes.size() > 1;
  }

  /** Leaves the real variable as the run found it. */
  public void rollBack() {
    if (isWritten()) {
      show(first);
    }
  }

  /** The position of the latest write that a clock knows of. */
  int floor(int[] clock) {
    int position = writes.size() - 1;
    while (position > 0 && !writes.get(position).isKnownTo(clock)) {
      position--;
    }
    return position;
  }

  /** Whether a clock would allow a write that is no longer kept. */
  boolean wouldAllowForgotten(int[] clock) {
    return hasForgotten && floor(clock) == 0 && !writes.get(0).isKnownTo(clock);
  }

  /** What the volatile writes up to a position and a time carry. */
  int[] synchronised(int position, int time) {
    for (int earlier = position; earlier >= 0; earlier--) {
      Write write = writes.get(earlier);
      if (write.time != 0 && write.time <= time) {
        return write.synchronised;
      }
    }
    return forgotten;
  }

  /** Whether a write may go directly after this position. */
  boolean hasRoomAfter(int position) {
    return position == writes.size() - 1 || !writes.get(position + 1).isUpdate;
  }

  void insertAfter(int position, Write write) {
    Write before = writes.get(position);
    write.next = before.next;
    before.next = write;
    writes.add(position + 1, write);
    if (writes.size() > KEPT_WRITES) {
      Write oldest = writes.remove(0);
      forgotten = oldest.time == 0 ? forgotten : oldest.synchronised;
      hasForgotten = true;
    }
  }
}
