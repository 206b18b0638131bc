package io.starvefree.park.internal.readers;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one thread holds for reading, across all locks: its marks in the {@link ReaderSlots}, and
 * its holds that are counted in a lock's word.
 *
 * <p>The thread refers to its record weakly, so that it keeps no class loader alive. What keeps the
 * record is a hold: a marked slot refers to it, and so does the {@link Registry} while it counts
 * any. So the record of a thread that ends with a read held can still name it, and a record with no
 * holds goes at the next collection.
 */
public final class ReadHolds {
  private static final ThreadLocal<WeakReference<ReadHolds>> CURRENT = new ThreadLocal<>();
  private static final VarHandle MARK = MethodHandles.arrayElementVarHandle(Object[].class);

  final Thread thread = Thread.currentThread();

  private final HoldCounts counts = new HoldCounts();
  private final int row = ReaderSlots.ownRow();

  /** For each column, the lock that this thread has marked its slot for, or is about to. */
  private final @Nullable Object[] marks = new Object[ReaderSlots.COLUMNS];

  /** The holds under each mark. Plain: other threads read them only to monitor. */
  private final byte[] markHolds = new byte[ReaderSlots.COLUMNS];

  private int slotReads;

  /** Its last seat in the registry, and whether it is there now. */
  private Registry.@Nullable Seat seat;

  private boolean seated;

  private ReadHolds() {}

  /** Runs each step once, since loading and linking must not be left to a full heap. */
  public static void rehearse(ReadTarget unshared) {
    ReadHolds holds = current();
    holds.reserve(unshared);
    holds.forgetUnlessHeld(unshared);
    holds.setMark(0, holds.mark(0));
    ReaderSlots.rehearse(holds);
  }

  /** The current thread's record, which it makes if need be. */
  public static ReadHolds current() {
    ReadHolds holds = existing();
    if (holds == null) {
      holds = new ReadHolds();
      CURRENT.set(new WeakReference<>(holds));
    }
    return holds;
  }

  /** The current thread's record, if it has one. It does if it has a hold in a slot or a count. */
  public static @Nullable ReadHolds existing() {
    WeakReference<ReadHolds> handle = CURRENT.get();
    return handle == null ? null : handle.get();
  }

  /** Adds the threads that count holds of a lock to a list, for monitoring. */
  public static void addCounters(ReadTarget lock, List<Thread> threads) {
    for (ReadHolds holds : Registry.all()) {
      if (holds.counts.seemsToHold(lock)) {
        threads.add(holds.thread);
      }
    }
  }

  /**
   * Makes room to count a lock's holds, so that nothing is left to allocate once it is taken. The
   * room, and this record, are kept until {@link #forgetUnlessHeld}.
   */
  public void reserve(ReadTarget lock) {
    if (!seated) {
      seat = Registry.enter(this, seat);
      seated = true;
    }
    counts.reserve(lock);
  }

  /** Gives up the room for a lock, unless it counts a hold. */
  public void forgetUnlessHeld(ReadTarget lock) {
    counts.removeIfZero(lock);
    if (counts.size == 0 && seated && seat != null) {
      seated = false;
      Registry.leave(seat);
    }
  }

  public int counted(ReadTarget lock) {
    return counts.get(lock);
  }

  /** Changes the count of a lock for which there is room. */
  public void count(ReadTarget lock, int change) {
    counts.add(lock, change);
  }

  /** Counts a read through a slot, on any lock, and returns the running total, which may wrap. */
  public int countSlotRead() {
    return ++slotReads;
  }

  /** The holds of a lock in this thread's slot. Another thread may ask, to monitor. */
  public int inSlot(ReadTarget lock) {
    int column = ReaderSlots.column(lock);
    // Plain: only this record's thread writes either.
    return marks[column] == lock ? markHolds[column] : 0;
  }

  /** Takes one hold in this thread's slot, unless the slot is taken. */
  public boolean tryMarkSlot(ReadTarget lock) {
    int column = ReaderSlots.column(lock);
    if (markHolds[column] != 0) {
      return false;
    }
    setMark(column, lock);
    if (!ReaderSlots.tryTake(row, column, this)) {
      setMark(column, null);
      return false;
    }
    markHolds[column] = 1;
    return true;
  }

  /** Sets the holds in a slot that this thread has marked, to one or more. */
  public void setInSlot(ReadTarget lock, int holds) {
    markHolds[ReaderSlots.column(lock)] = (byte) holds;
  }

  /** Gives up a slot that this thread has marked, or throws and keeps it. */
  public void clearSlot(ReadTarget lock) {
    int column = ReaderSlots.column(lock);
    ReaderSlots.clear(row, column);
    markHolds[column] = 0;
  }

  /** Lets go of the lock whose slot it has given up. */
  public void forgetMark(ReadTarget lock) {
    setMark(ReaderSlots.column(lock), null);
  }

  /** The lock that a slot which holds this record is marked for, or null if it has been left. */
  @Nullable Object mark(int column) {
    // Acquire: pairs with setMark.
    return (Object) MARK.getAcquire(marks, column);
  }

  private void setMark(int column, @Nullable Object lock) {
    // Release: a scan that found the slot taken, and then meets this newer mark, must still come
    // after the read that the slot stood for.
    MARK.setRelease(marks, column, lock);
  }
}
