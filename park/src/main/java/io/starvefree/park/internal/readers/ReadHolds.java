package io.starvefree.park.internal.readers;

import static io.starvefree.park.internal.readers.LockKeys.lockOf;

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
 *
 * <p>The record refers weakly to its locks in turn, and to its thread, whose task may refer to
 * them. Once the thread has ended and the locks have been collected, later readers take its slots
 * and its seat.
 */
public final class ReadHolds {
  private static final ThreadLocal<WeakReference<ReadHolds>> CURRENT = new ThreadLocal<>();
  private static final VarHandle MARK = MethodHandles.arrayElementVarHandle(WeakReference[].class);

  private final String threadName = Thread.currentThread().getName();

  /** Monitors replace it once it is cleared. Racy: at worst one of them names the thread twice. */
  private WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());

  private final HoldCounts counts = new HoldCounts();
  private final int row = ReaderSlots.nextRow();

  /** For each column, the lock that this thread last marked its slot for, or is about to. */
  private final @Nullable WeakReference<?>[] marks = new WeakReference<?>[ReaderSlots.COLUMNS];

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
    holds.mark(0);
    holds.setMark(0, holds.marks[0]);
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

  /** Adds the threads that count holds of a lock to a list, from so many seats, for monitoring. */
  public static void addCounters(ReadTarget lock, List<Thread> threads, int seats) {
    Registry.Seat seat = Registry.newest();
    for (int left = seats; seat != null && left > 0; left--, seat = seat.next()) {
      if (seat.occupant instanceof ReadHolds holds && holds.counts.seemsToHold(lock)) {
        threads.add(holds.thread());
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
    return markHolds[column] != 0 && lockOf(marks[column]) == lock ? markHolds[column] : 0;
  }

  /** Takes one hold in this thread's slot, unless the slot is taken. */
  public boolean tryMarkSlot(ReadTarget lock) {
    int column = ReaderSlots.column(lock);
    Object marked = lockOf(marks[column]);
    if (markHolds[column] != 0) {
      if (marked != null) {
        return false;
      }
      // It has leaked a hold of a lock that is gone.
      clearSlot(lock);
    }
    if (marked != lock) {
      setMark(column, LockKeys.of(lock));
    }
    if (!ReaderSlots.tryTake(row, column, this)) {
      ReaderSlots.clearIfObsolete(row, column);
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

  /** Its thread or, if that has been collected, one that has its name and is never started. */
  Thread thread() {
    Thread known = thread.get();
    if (known == null) {
      known = new Thread(null, null, threadName, 0, false);
      thread = new WeakReference<>(known);
    }
    return known;
  }

  /** Whether it can no longer change. A thread's end publishes all that it wrote. */
  boolean hasEnded() {
    Thread known = thread.get();
    return known == null || !known.isAlive();
  }

  /** Whether nobody can have any more use for its seat. */
  boolean hasObsoleteCounts() {
    return hasEnded() && counts.isObsolete();
  }

  /** The lock that a slot which holds this record is marked for, or null if it is gone. */
  @Nullable Object mark(int column) {
    // Acquire: pairs with setMark.
    return lockOf((WeakReference<?>) MARK.getAcquire(marks, column));
  }

  private void setMark(int column, @Nullable WeakReference<?> key) {
    // Release: a scan that found the slot taken, and then meets this newer mark, must still come
    // after the read that the slot stood for.
    MARK.setRelease(marks, column, key);
  }
}
