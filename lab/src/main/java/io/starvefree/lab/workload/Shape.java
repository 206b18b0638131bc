package io.starvefree.lab.workload;

import io.starvefree.lab.catalogue.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A workload and the sizes of what its threads share. A size that it lacks is zero.
 *
 * @param workload what the threads do
 * @param stripes the number of locks, of which each operation takes one at random
 * @param producers the threads that put into the queue
 * @param consumers the threads that take from it
 * @param capacity the most items that it holds
 * @param permits the size of the pool
 * @param skewed whether the low stripes are taken most often
 * @param request what the occasional thread asks for; null in the other workloads
 * @param primitive the kind of lock that a service is for; null if any will do, and in the other
 *     workloads
 */
public record Shape(
    Workload workload,
    int stripes,
    int producers,
    int consumers,
    int capacity,
    int permits,
    boolean skewed,
    @Nullable RequestKind request,
    @Nullable Kind primitive) {

  /** The keys of the cache, and so the most stripes. */
  public static final int KEYS = 4_096;

  /** The hot loop. */
  public static final Shape LOOP = striped(Workload.LOOP, 1);

  /** Gives a load that has no size but its number of locks. */
  public static Shape striped(Workload workload, int stripes) {
    return new Shape(workload, stripes, 0, 0, 0, 0, false, null, null);
  }

  /** Gives striped mutexes of which the low ones are hottest. */
  public static Shape skewedMutexes(int stripes) {
    return new Shape(Workload.MUTEX, stripes, 0, 0, 0, 0, true, null, null);
  }

  /** Gives a queue. */
  public static Shape queue(int producers, int consumers, int capacity) {
    return new Shape(Workload.QUEUE, 1, producers, consumers, capacity, 0, false, null, null);
  }

  /** Gives a pool. */
  public static Shape pool(int permits) {
    return new Shape(Workload.POOL, 1, 0, 0, 0, permits, false, null, null);
  }

  /** Gives a request beside busy threads. Only a semaphore has the permits. */
  public static Shape requesting(RequestKind request, int permits) {
    return new Shape(
        Workload.REQUEST,
        1,
        0,
        0,
        0,
        request == RequestKind.SEMAPHORE ? permits : 0,
        false,
        request,
        null);
  }

  /** Gives a service on one kind of primitive, or on any. Only a semaphore has the permits. */
  public static Shape service(@Nullable Kind primitive, int permits) {
    return new Shape(
        Workload.SERVICE,
        1,
        0,
        0,
        0,
        primitive == Kind.SEMAPHORE ? permits : 0,
        false,
        null,
        primitive);
  }

  /** Tells whether only a lock with conditions can run this load. */
  public boolean needsConditions() {
    return workload == Workload.QUEUE || request == RequestKind.POOL;
  }

  /** Gives the sort of primitive that a program would take for this load. */
  public Kind kind() {
    if (request != null) {
      return request.kind();
    } else if (primitive != null) {
      return primitive;
    }
    return switch (workload) {
      case MUTEX, QUEUE -> Kind.MUTEX;
      case POOL -> Kind.SEMAPHORE;
      default -> Kind.READ_WRITE;
    };
  }
}
