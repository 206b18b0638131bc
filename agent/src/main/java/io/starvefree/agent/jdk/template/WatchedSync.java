package io.starvefree.agent.jdk.template;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.Tag;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/**
 * The superclass of every synchroniser that the agent puts into a lock. A class that is already
 * loaded can be given no new field, so the fields are here. The static methods are called by the
 * rewritten lock, for all of its instances.
 */
abstract class WatchedSync extends Jdk.Sync implements Carrier {
  static final Kind KIND = Kind.around(Jdk.Sync.class);

  private static final AtomicReferenceFieldUpdater<WatchedSync, Tag> TAG =
      AtomicReferenceFieldUpdater.newUpdater(WatchedSync.class, Tag.class, "tag");

  private static final AtomicLongFieldUpdater<WatchedSync> TURNS =
      AtomicLongFieldUpdater.newUpdater(WatchedSync.class, "turns");

  /** Beside the lock's state, since a new holder has that cache line and would wait for another. */
  private transient volatile long turns;

  /** Set before the lock's final field is. Null only in a copy that was made field by field. */
  @SuppressWarnings("NullAway.Init")
  private transient volatile Tag tag;

  WatchedSync() {}

  WatchedSync(int permits) {
    super(permits);
  }

  /** Gives the synchroniser that a new lock is to keep, in place of the one that it made. */
  static Jdk.Sync adopt(Jdk.Sync plain) {
    try {
      Probe probe = Hooks.probeFor(KIND, plain instanceof Jdk.FairSync);
      if (probe == null) {
        return plain;
      }
      int permits = KIND == Kind.SEMAPHORE ? plain.getPermits() : 0;
      WatchedSync sync =
          probe.swaps() ? SwappedSync.of(probe, permits) : copy(probe.runsFair(), permits);
      sync.tag = probe;
      return sync;
    } catch (Throwable noRoom) {
      return plain;
    }
  }

  private static WatchedSync copy(boolean fair, int permits) {
    if (KIND == Kind.SEMAPHORE) {
      return fair ? new Jdk.FairCopy(permits) : new Jdk.NonfairCopy(permits);
    }
    return fair ? new Jdk.FairCopy() : new Jdk.NonfairCopy();
  }

  static boolean isFair(boolean answer, Jdk.Sync sync) {
    return sync instanceof WatchedSync watched ? watched.askedFair() : answer;
  }

  private boolean askedFair() {
    return tag == null ? this instanceof Jdk.FairCopy : tag.probe().askedFair();
  }

  static void acquired(boolean succeeded, boolean untimedTry, Jdk.Sync sync, boolean shared) {
    if (succeeded && sync instanceof WatchedSync watched && watched.tag != null) {
      watched.tag.probe().acquired(watched, shared, untimedTry);
    }
  }

  static void releasing(Jdk.Sync sync, boolean shared) {
    if (sync instanceof WatchedSync watched && watched.tag != null) {
      watched.tag.probe().releasing(watched, shared);
    }
  }

  @Override
  public final Tag tag() {
    return tag;
  }

  @Override
  public final boolean replaceTag(Tag expected, Tag next) {
    return TAG.compareAndSet(this, expected, next);
  }

  @Override
  public final void countTurn() {
    TURNS.getAndIncrement(this);
  }

  @Override
  public final long turns() {
    return turns;
  }

  @Override
  public int holds(boolean shared) {
    if (KIND == Kind.READ_WRITE) {
      return shared ? getReadHoldCount() : getWriteHoldCount();
    }
    return KIND == Kind.MUTEX ? getHoldCount() : 1;
  }

  int freePermits() {
    return getPermits();
  }

  /** Stores what the program would have stored without the agent. */
  protected final Object writeReplace() {
    boolean fair = askedFair();
    if (KIND == Kind.SEMAPHORE) {
      return fair ? new Jdk.FairSync(freePermits()) : new Jdk.NonfairSync(freePermits());
    }
    return fair ? new Jdk.FairSync() : new Jdk.NonfairSync();
  }
}
