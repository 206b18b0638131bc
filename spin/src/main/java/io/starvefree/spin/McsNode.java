package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One thread's place in an {@link McsLine}.
 *
 * <p>A waiter links itself to the node ahead and polls its own padded word for a signal. A leaving
 * thread records how it left, and signals whoever has linked. The signal means only "look at the
 * node ahead again", so a late one that reaches a reused node is harmless.
 *
 * <p>The follower writes {@code behind} and then reads {@code state}, while the leaver writes
 * {@code state} and then reads {@code behind}. All four are volatile, so at least one thread sees
 * the other, and a leaver never waits for a follower that is slow to link.
 *
 * <p>A node that has left belongs to its follower, which frees it once it has read it. Each thread
 * keeps two nodes for all locks together: one to wait on while the other is still to be read. It
 * keeps them weakly, since a container's thread would otherwise pin this class's loader for life.
 */
final class McsNode extends Padded.Cell implements Turn {
  private static final int FREE = 0;
  private static final int WAITING = 1;
  private static final int ENTERED = 2;
  private static final int ABANDONED = 3;

  private static final VarHandle SIGNAL =
      Handles.find(MethodHandles.lookup(), "number", long.class);
  private static final VarHandle STATE = Handles.find(MethodHandles.lookup(), "state", int.class);
  private static final VarHandle BEHIND =
      Handles.find(MethodHandles.lookup(), "behind", McsNode.class);

  private static final ThreadLocal<WeakReference<McsNode[]>> OWN_NODES = new ThreadLocal<>();

  static {
    // Links each access mode now: see PaddedLong.
    McsNode first = new McsNode();
    McsNode second = new McsNode();
    first.state = WAITING;
    second.standBehind(first);
    second.tryEnter(0);
    first.leave(true);
    first.free();
  }

  private volatile int state;
  private volatile @Nullable McsNode behind;

  /** Null at the head. Plain: the owner's until it leaves, then published by {@code state}. */
  private @Nullable McsNode ahead;

  /** The owner's alone. Null outside a wait, so that a kept node keeps no lock alive. */
  private @Nullable McsLine line;

  /** Gives the calling thread's two nodes, which are new if the collector has taken the last. */
  static McsNode[] ownPair() {
    WeakReference<McsNode[]> kept = OWN_NODES.get();
    McsNode[] pair = kept == null ? null : kept.get();
    if (pair == null) {
      pair = new McsNode[] {new McsNode(), new McsNode()};
      OWN_NODES.set(new WeakReference<>(pair));
    }
    return pair;
  }

  /** Gives the calling thread a node for a wait in the given line. */
  static McsNode claim(McsLine line) {
    McsNode[] own = ownPair();
    if (own[0].state != FREE) {
      McsNode spare = own[1].state == FREE ? own[1] : new McsNode();
      own[1] = own[0];
      own[0] = spare;
    }
    McsNode node = own[0];
    node.line = line;
    // Plain: the swap into the line publishes it.
    STATE.set(node, WAITING);
    return node;
  }

  /** Notes the node that was last in line. The first poll links to it. */
  void standBehind(@Nullable McsNode last) {
    ahead = last;
    // Opaque: a signal to this thread itself.
    SIGNAL.setOpaque(this, 1L);
  }

  @Override
  public boolean tryEnter(long place) {
    // Opaque: the signal carries no data, and moveUp reads what it announces.
    if (ahead != null && (long) SIGNAL.getOpaque(this) != 0) {
      // Volatile: cleared before moveUp reads, so a signal sent after that read is not erased.
      long unused = (long) SIGNAL.getAndSet(this, 0L);
      moveUp();
    }
    return ahead == null && line != null && line.tryTakeLock();
  }

  @Override
  public long distance(long place) {
    return ahead == null || line == null ? 1 : Math.max(2, line.estimateDistance(place));
  }

  /** Links to the nearest node ahead that still waits, and frees those in between. */
  private void moveUp() {
    while (ahead != null) {
      McsNode other = ahead;
      other.behind = this;
      int otherState = other.state;
      if (otherState == WAITING) {
        return;
      }
      ahead = otherState == ABANDONED ? other.ahead : null;
      other.free();
    }
  }

  /** Leaves the line. The follower takes over this node's place, at the head or further back. */
  void leave(boolean entered) {
    moveUp(); // Keeps abandoned nodes from piling up in a chain.
    line = null;
    state = entered ? ENTERED : ABANDONED;
    McsNode follower = behind;
    if (follower != null) {
      // Release: pairs with the swap in tryEnter, after which the follower sees the new state.
      SIGNAL.setRelease(follower, 1L);
    }
  }

  /** Hands this node back to its thread, once no other thread will read it. */
  void free() {
    line = null;
    ahead = null;
    // Plain, then release: pairs with the read of state in claim.
    BEHIND.set(this, (McsNode) null);
    STATE.setRelease(this, FREE);
  }
}
