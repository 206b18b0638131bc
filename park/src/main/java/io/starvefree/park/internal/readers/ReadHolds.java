package io.starvefree.park.internal.readers;

import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one thread holds for reading, across all locks: its marks in the {@link ReaderSlots}, and
 * its holds that are counted in a lock's word.
 *
 * <p>The {@link Registry} owns the record, and the thread has only a weak reference to it. So a
 * thread that outlives this library's class loader does not keep the loader alive, and the record
 * of a thread that ends with a read held can still name it.
 */
public final class ReadHolds {
  private static final ThreadLocal<WeakReference<ReadHolds>> CURRENT = new ThreadLocal<>();

  private final HoldCounts counts = new HoldCounts();
  private final int row = ReaderSlots.nextRow();

  /** A bit for each column of its row in which this thread, and not another, has the mark. */
  private int markedColumns;

  private int slotReads;

  /**
   * The thread, while it holds any read. Plain: others read it only to monitor, or once it ends.
   */
  @Nullable Thread holder;

  private ReadHolds() {}

  /** Initialises this package's classes, which must not be left to a full heap. */
  public static void load() {
    ReaderSlots.link();
    Registry.all();
  }

  /** The current thread's record, which it makes if need be. */
  public static ReadHolds current() {
    ReadHolds holds = existing();
    return holds != null ? holds : create();
  }

  /** The current thread's record, if it has one. */
  public static @Nullable ReadHolds existing() {
    WeakReference<ReadHolds> handle = CURRENT.get();
    return handle == null ? null : handle.get();
  }

  private static ReadHolds create() {
    ReadHolds holds = new ReadHolds();
    WeakReference<ReadHolds> handle = new WeakReference<>(holds);
    Registry.add(holds, handle);
    CURRENT.set(handle);
    return holds;
  }

  /** Adds the threads that hold a lock in a slot or a count to a list, for monitoring. */
  public static void addHolders(long lockId, List<Thread> threads) {
    for (ReadHolds holds : Registry.all()) {
      Thread thread = holds.holder;
      if (thread != null
          && (holds.counts.seemsToContain(lockId)
              || (holds.hasMarkIn(lockId) && ReaderSlots.isMarked(holds.slot(lockId), lockId)))) {
        threads.add(thread);
      }
    }
  }

  /** Makes room to count the holds of one more lock. Call it before taking that lock. */
  public void reserve() {
    counts.reserve();
  }

  public int counted(long lockId) {
    return counts.get(lockId);
  }

  public void count(long lockId, int holds) {
    holder = Thread.currentThread();
    counts.add(lockId, holds);
  }

  /** Removes at most so many counted holds, and returns how many there were. */
  public int uncount(long lockId, int most) {
    int holds = counts.remove(lockId, most);
    if (counts.size == 0 && markedColumns == 0) {
      holder = null;
    }
    return holds;
  }

  /** Counts a read through a slot, on any lock, and returns the running total, which may wrap. */
  public int countSlotRead() {
    return ++slotReads;
  }

  public int inSlot(long lockId) {
    return hasMarkIn(lockId) ? ReaderSlots.ownHolds(slot(lockId), lockId) : 0;
  }

  /** Takes one hold in this thread's slot, unless the slot is taken. */
  public boolean tryMarkSlot(long lockId) {
    int bit = columnBit(lockId);
    Thread current = Thread.currentThread();
    boolean marked = ReaderSlots.tryMark(slot(lockId), lockId);
    if (marked) {
      markedColumns |= bit;
      holder = current;
    }
    return marked;
  }

  /** Sets the holds in a slot that this thread has marked, to one or more. */
  public void setInSlot(long lockId, int holds) {
    ReaderSlots.setOwnHolds(slot(lockId), holds);
  }

  /** Gives up the one hold in a slot that this thread has marked, or throws and keeps it. */
  public void clearSlot(long lockId) {
    int bit = columnBit(lockId);
    ReaderSlots.clear(slot(lockId));
    markedColumns &= ~bit;
    if (counts.size == 0 && markedColumns == 0) {
      holder = null;
    }
  }

  private boolean hasMarkIn(long lockId) {
    return (markedColumns & columnBit(lockId)) != 0;
  }

  private int slot(long lockId) {
    return ReaderSlots.slot(row, lockId);
  }

  private static int columnBit(long lockId) {
    return 1 << ReaderSlots.column(lockId);
  }
}
