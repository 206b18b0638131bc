package io.starvefree.simulator.internal.standins;

import io.starvefree.simulator.internal.hooks.Hooks;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link java.lang.ref.ReferenceQueue}. It holds only what the program itself
 * enqueues.
 *
 * @param <T> the type of the referents
 */
public class SimulatedReferenceQueue<T> {
  private record Node<T>(SimulatedReference<? extends T> reference, @Nullable Node<T> next) {}

  /** Volatile, as the JDK's is, so that a poll of an empty queue orders nothing. */
  private volatile @Nullable Node<T> head;

  public SimulatedReferenceQueue() {}

  synchronized boolean add(SimulatedReference<? extends T> reference) {
    if (reference.wasEnqueued) {
      return false;
    }
    reference.wasEnqueued = true;
    reference.isInQueue = true;
    Node<T> rest = head;
    head = new Node<>(reference, rest);
    return true;
  }

  synchronized boolean holds(SimulatedReference<?> reference) {
    return reference.isInQueue;
  }

  public @Nullable SimulatedReference<? extends T> poll() {
    return head == null ? null : take();
  }

  private synchronized @Nullable SimulatedReference<? extends T> take() {
    Node<T> first = head;
    if (first == null) {
      return null;
    }
    head = first.next;
    first.reference.isInQueue = false;
    return first.reference;
  }

  public @Nullable SimulatedReference<? extends T> remove() {
    return remove(0);
  }

  public @Nullable SimulatedReference<? extends T> remove(long unusedMillis) {
    Hooks.refuse("ReferenceQueue.remove, which waits for the collector");
    return null;
  }
}
