package io.starvefree.lab.workload;

/**
 * A workload and the sizes of what its threads share. A size that it lacks is zero.
 *
 * @param workload what the threads do
 * @param stripes the number of locks, of which each operation takes one at random
 * @param producers the threads that put into the queue
 * @param consumers the threads that take from it
 * @param capacity the most items that it holds
 * @param permits the size of the pool
 */
public record Shape(
    Workload workload, int stripes, int producers, int consumers, int capacity, int permits) {

  /** The keys of the cache, and so the most stripes. */
  public static final int KEYS = 4_096;

  /** The hot loop. */
  public static final Shape LOOP = striped(Workload.LOOP, 1);

  /** Gives a load that has no size but its number of locks. */
  public static Shape striped(Workload workload, int stripes) {
    return new Shape(workload, stripes, 0, 0, 0, 0);
  }

  /** Gives a queue. */
  public static Shape queue(int producers, int consumers, int capacity) {
    return new Shape(Workload.QUEUE, 1, producers, consumers, capacity, 0);
  }

  /** Gives a pool. */
  public static Shape pool(int permits) {
    return new Shape(Workload.POOL, 1, 0, 0, 0, permits);
  }
}
