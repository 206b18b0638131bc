package io.starvefree.agent.jdk.template;

import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.StandIn;
import org.jspecify.annotations.Nullable;

/**
 * A synchroniser that is never used, and only holds the stand-in. The rewritten lock asks the
 * static methods where to send each call, and runs its own code if they give null.
 */
final class SwappedSync extends WatchedSync {
  private transient @Nullable StandIn standIn;
  private transient StandIn.@Nullable Mutex mutex;
  private transient StandIn.@Nullable ReadWrite readWrite;
  private transient StandIn.@Nullable Permits permits;
  private transient StandIn.@Nullable Side exclusive;
  private transient StandIn.@Nullable Side shared;

  private SwappedSync() {}

  private SwappedSync(int permits) {
    super(permits);
  }

  static WatchedSync of(Probe probe, int permits) {
    SwappedSync sync = KIND == Kind.SEMAPHORE ? new SwappedSync(0) : new SwappedSync();
    StandIn standIn = probe.standIn(sync, permits);
    sync.standIn = standIn;
    sync.mutex = standIn instanceof StandIn.Mutex mutex ? mutex : null;
    sync.readWrite = standIn instanceof StandIn.ReadWrite readWrite ? readWrite : null;
    sync.permits = standIn instanceof StandIn.Permits semaphore ? semaphore : null;
    if (standIn instanceof StandIn.Owned lock) {
      sync.exclusive = lock.side(false);
      sync.shared = lock.side(true);
    }
    return sync;
  }

  static StandIn.@Nullable Mutex mutex(Jdk.Sync sync) {
    return sync instanceof SwappedSync swapped ? swapped.mutex : null;
  }

  static StandIn.@Nullable ReadWrite readWrite(Jdk.Sync sync) {
    return sync instanceof SwappedSync swapped ? swapped.readWrite : null;
  }

  static StandIn.@Nullable Permits permits(Jdk.Sync sync) {
    return sync instanceof SwappedSync swapped ? swapped.permits : null;
  }

  static StandIn.@Nullable Side exclusive(Jdk.Sync sync) {
    return sync instanceof SwappedSync swapped ? swapped.exclusive : null;
  }

  static StandIn.@Nullable Side shared(Jdk.Sync sync) {
    return sync instanceof SwappedSync swapped ? swapped.shared : null;
  }

  @Override
  public int holds(boolean ofShared) {
    StandIn.Side side = ofShared ? shared : exclusive;
    return side == null ? 1 : side.getHoldCount();
  }

  @Override
  public long mostOvertakes() {
    return standIn == null ? 0 : standIn.mostOvertakes();
  }

  @Override
  int freePermits() {
    return permits == null ? 0 : permits.availablePermits();
  }
}
