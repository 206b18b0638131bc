package io.starvefree.park;

import static io.starvefree.park.LockWord.BLOCKS_UPGRADABLE_READ;
import static io.starvefree.park.LockWord.BLOCKS_WRITE;
import static io.starvefree.park.LockWord.READER;
import static io.starvefree.park.LockWord.SLOTS;
import static io.starvefree.park.LockWord.UPGRADER;
import static io.starvefree.park.LockWord.UPGRADING;
import static io.starvefree.park.LockWord.WRITER;
import static io.starvefree.park.LockWord.admitsUpgrade;
import static io.starvefree.park.LockWord.has;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.platform.Handles;
import io.starvefree.park.internal.platform.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The owned side of a lock (write and upgradable holds, optimistic reads) and the way from a failed
 * attempt into the line.
 *
 * <p>The writer and the upgradable reader, when there are both, are one thread, so the inherited
 * owner field stands for either. It is plain: a thread can read itself there only between its own
 * two writes, and the state word orders one owner's writes before the next one's.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class LockSync extends ReadSide {

  private static final long RETRY_NANOS = 1_000_000;

  private static final VarHandle VERSION =
      Handles.field(MethodHandles.lookup(), "version", long.class);
  private static final VarHandle CONTENDED =
      Handles.field(MethodHandles.lookup(), "contended", long.class);

  /** Plain: only the owner changes it or acts on it. */
  private int writeHolds;

  /** Even during a write and odd otherwise, so no valid stamp is zero. Only the writer stores. */
  private long version;

  /** Acquisitions that waited in line. */
  private volatile long contended;

  LockSync(Fairness fairness, @Nullable String name, long counterStart) {
    super(fairness, name, counterStart);
    version = counterStart | 1;
  }

  final boolean tryWriteQuickly() {
    boolean taken = tryEnterQuickly(BLOCKS_WRITE, WRITER);
    if (taken) {
      beginWrite();
    }
    return taken;
  }

  final boolean tryWrite(int attempts) {
    if (tryEnter(BLOCKS_WRITE, WRITER, attempts)) {
      beginWrite();
      return true;
    }
    return tryWriteWhileOccupied(attempts);
  }

  private boolean tryWriteWhileOccupied(int attempts) {
    if (holdsWrite()) {
      if (writeHolds == Integer.MAX_VALUE) {
        throw tooManyHolds();
      }
      writeHolds++;
      return true;
    }
    boolean taken = isOwner() ? tryUpgrade(attempts) : tryPastSlots(attempts);
    if (taken) {
      beginWrite();
    }
    return taken;
  }

  private boolean tryPastSlots(int attempts) {
    if (has(state(), BLOCKS_WRITE - SLOTS)) {
      return false;
    }
    revokeSlots(attempts);
    return tryEnter(BLOCKS_WRITE, WRITER, attempts);
  }

  private boolean tryUpgrade(int attempts) {
    int ownReads = gatherOwnReads();
    revokeSlots(attempts);
    for (int left = attempts; left > 0; left--) {
      long word = state();
      if (!admitsUpgrade(word, ownReads)) {
        return false;
      }
      if (casState(word, word + WRITER)) {
        return true;
      }
    }
    return false;
  }

  private void beginWrite() {
    setExclusiveOwnerThread(Thread.currentThread());
    writeHolds = 1;
    debitWrite();
    // Opaque, then a fence that keeps the critical section's stores after it. Pairs with the fence
    // in validate: a reader that saw any of those stores sees this version or a later one.
    VERSION.setOpaque(this, version + 1);
    VarHandle.storeStoreFence();
  }

  final void unlockWrite() {
    if (!holdsWrite()) {
      throw notHeld("write");
    }
    writeHolds--;
    if (writeHolds == 0) {
      endWrite(WRITER);
    }
  }

  private void endWrite(long shares) {
    // Release: publishes the critical section to the acquiring read in version.
    VERSION.setRelease(this, version + 1);
    if (!has(state(), UPGRADER)) {
      setExclusiveOwnerThread(null);
    }
    release(shares);
  }

  @Override
  final void watch(Waiter waiter, long nanos) {
    if (Polling.isUseful()) {
      Watch.keep(this, waiter, nanos);
    }
  }

  final long version() {
    // Acquire: pairs with the release in endWrite.
    return (long) VERSION.getAcquire(this);
  }

  final long tryOptimisticRead() {
    long seen = version();
    return (seen & 1) != 0 ? seen : 0;
  }

  final boolean validate(long stamp) {
    // Keeps the caller's reads before the opaque read below. Pairs with the fence in beginWrite.
    VarHandle.acquireFence();
    return stamp == (long) VERSION.getOpaque(this) && stamp != 0;
  }

  final boolean tryUpgradableRead(int attempts) {
    HoldCounts counts = ReadHolds.current().counts;
    counts.reserve();
    if (isOwner()) {
      int holds = counts.get(-id);
      if (holds == Integer.MAX_VALUE) {
        throw tooManyHolds();
      }
      if (holds == 0) {
        addToState(UPGRADER);
      }
    } else if (ownReads() > 0 || !tryEnter(BLOCKS_UPGRADABLE_READ, UPGRADER, attempts)) {
      return false;
    }
    beginUpgradableRead();
    return true;
  }

  private void beginUpgradableRead() {
    setExclusiveOwnerThread(Thread.currentThread());
    ReadHolds.current().counts.add(-id, 1);
  }

  final void unlockUpgradableRead() {
    int holds = isOwner() ? ReadHolds.current().counts.removeOne(-id) : 0;
    if (holds == 0) {
      throw notHeld("upgradable read");
    }
    if (holds == 1) {
      if (writeHolds == 0) {
        setExclusiveOwnerThread(null);
      }
      release(UPGRADER);
    }
  }

  /** Waits in line after a failed attempt. The parameters and result are {@link Wait#inLine}'s. */
  final boolean await(Request request, boolean interruptible, long nanos) {
    if (request != Request.READ && !isOwner() && ownReads() > 0) {
      if (nanos != Wait.FOREVER) {
        return false;
      }
      throw new IllegalMonitorStateException(
          "the current thread holds only the read lock, so waiting for the "
              + (request == Request.WRITE ? "write" : "upgradable read")
              + " lock would deadlock; release the read lock first, or take upgradableReadLock()"
              + " in its place");
    }
    // An owner that has to wait can only be upgrading.
    boolean granted =
        isOwner()
            ? awaitUpgrade(interruptible, nanos)
            : Wait.inLine(this, new Waiter(request, 0), interruptible, nanos);
    if (granted) {
      recordGrant(request);
    }
    return granted;
  }

  private boolean awaitUpgrade(boolean interruptible, long nanos) {
    Waiter waiter = new Waiter(Request.UPGRADE, gatherOwnReads());
    addToState(UPGRADING);
    try {
      return Wait.inLine(this, waiter, interruptible, nanos);
    } finally {
      release(UPGRADING);
    }
  }

  /** Makes the caller the holder of what the consumer has taken for it. */
  final void recordGrant(Request request) {
    CONTENDED.getAndAdd(this, 1L);
    if (request == Request.READ) {
      // The failed attempt reserved the room.
      ReadHolds.current().counts.add(id, 1);
    } else if (request == Request.WRITE) {
      beginWrite();
    } else {
      beginUpgradableRead();
    }
  }

  /** Gives up the write lock and the caller's gathered reads, for a condition wait. */
  final void releaseAll(int reads) {
    writeHolds = 0;
    endWrite(WRITER + reads * READER);
  }

  /**
   * Ends a condition wait: takes the write lock and restores the caller's holds, even if it throws.
   *
   * @param signalled whether a signal is putting the waiter in line
   */
  final void reacquireAll(Waiter waiter, boolean signalled, int writes, int reads) {
    boolean granted = false;
    try {
      granted =
          signalled
              ? Wait.afterSignal(this, waiter)
              : Wait.inLine(this, waiter, false, Wait.FOREVER);
    } finally {
      if (granted) {
        recordGrant(Request.WRITE);
      } else {
        // An Error kept it out of line, and trying is the one way in that needs no memory.
        while (!tryWrite(UNTIL_DECIDED)) {
          Platform.parkNanos(this, RETRY_NANOS);
        }
      }
      writeHolds = writes;
      if (reads > 0) {
        addToState(reads * READER);
      }
    }
  }

  private boolean isOwner() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  final boolean holdsWrite() {
    return isOwner() && writeHolds > 0;
  }

  final int ownWrites() {
    return isOwner() ? writeHolds : 0;
  }

  final int ownUpgradableReads() {
    return isOwner() && has(state(), UPGRADER) ? ReadHolds.current().counts.get(-id) : 0;
  }

  final boolean isWriteLocked() {
    return has(state(), WRITER);
  }

  /** Any thread's write holds, for monitoring: the count is read without ordering. */
  final int writeLockCount() {
    return isWriteLocked() ? Math.max(1, writeHolds) : 0;
  }

  /** The thread that holds {@code WRITER} or {@code UPGRADER}, for monitoring. */
  final @Nullable Thread holderOf(long share) {
    return has(state(), share) ? getExclusiveOwnerThread() : null;
  }

  final long contendedAcquisitions() {
    return contended;
  }

  /** The end of an exclusive lock's {@code toString}, as the JDK words it. */
  final String describeHolder(long share) {
    Thread holder = holderOf(share);
    return holder == null ? "[Unlocked]" : "[Locked by thread " + holder.getName() + "]";
  }

  /** Names the lock for tools that print a parked thread's blocker. */
  @Override
  public final String toString() {
    String name = name();
    return name == null ? super.toString() : super.toString() + "[" + name + "]";
  }
}
