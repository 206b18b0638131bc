package io.starvefree.spin;

/**
 * A lock word, and a linked line of the threads that wait for it.
 *
 * <p>In the paper the holder keeps its node, and its unlock waits for a follower that has swapped
 * itself in but not yet linked. Here a thread leaves the line as it takes the lock word, which only
 * the head of the line polls. So a free lock needs no node, a thread needs nodes only while it
 * waits, and unlocking is one store that waits for nobody.
 *
 * <p><b>Giving up</b> marks the node, and its follower steps over it. If there is none, the node
 * stays as the tail until the next thread arrives.
 */
final class McsLine {
  private static final long UNLOCKED = 0;
  private static final long LOCKED = 1;

  private final PaddedLong word = new PaddedLong(UNLOCKED);

  /** The last node in line, or null. */
  private final PaddedReference<McsNode> tail = new PaddedReference<>();

  /** How many threads have joined and left. Exclusion never depends on them. */
  private final PaddedLong joined;

  private final PaddedLong left;

  McsLine(long firstCount) {
    joined = new PaddedLong(firstCount);
    left = new PaddedLong(firstCount);
  }

  /** Takes the lock if it is free and the line is empty. */
  boolean tryBypass() {
    if (!tail.isVolatile(null) || !tryTakeLock()) {
      return false;
    }
    if (tail.isVolatile(null)) {
      return true;
    }
    unlock(); // Somebody arrived in between, and goes first.
    return false;
  }

  boolean isEmpty() {
    return tail.isVolatile(null);
  }

  /** Joins the line in one swap. The caller must then {@link #awaitTurn}. */
  McsNode join() {
    McsNode node = McsNode.claim(this);
    // The swap publishes this node to the next swap, and acquires the one before.
    node.standBehind(tail.getAndSetVolatile(node));
    return node;
  }

  /** Waits for the lock, polling just once if the limit is zero, and leaves the line either way. */
  boolean awaitTurn(McsNode node, Waiting waiting, long limit) {
    long place = joined.getAndAddVolatile(1);
    boolean entered = false;
    try {
      entered = node.tryEnter(place) || (limit != 0 && waiting.await(node, place, limit));
      return entered;
    } finally {
      left.getAndAddVolatile(1);
      if (entered && tail.compareAndSetVolatile(node, null)) {
        node.free();
      } else {
        node.leave(entered);
      }
    }
  }

  boolean tryTakeLock() {
    return !isLocked() && word.compareAndSetVolatile(UNLOCKED, LOCKED);
  }

  void unlock() {
    word.setVolatile(UNLOCKED);
  }

  boolean isLocked() {
    return word.getVolatile() == LOCKED;
  }

  /** Too low if threads behind have given up, which costs yields but never a late nap. */
  long estimateDistance(long place) {
    return place - left.getVolatile() + 1;
  }

  int length() {
    // In this order, so that a thread that has left is never counted.
    long arrivals = joined.getVolatile();
    return Counts.clamp(arrivals - left.getVolatile());
  }
}
