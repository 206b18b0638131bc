package io.starvefree.tests.cores.rewriting;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/** A weak reference that is never collected, so that no run depends on when the collector ran. */
public class WeakReferenceStandIn<T> extends WeakReference<T> {
  @SuppressWarnings("UnusedVariable") // It only keeps the referent reachable.
  private final T kept;

  public WeakReferenceStandIn(T referent) {
    this(referent, null);
  }

  public WeakReferenceStandIn(T referent, ReferenceQueue<? super T> queue) {
    super(referent, queue);
    kept = referent;
  }
}
