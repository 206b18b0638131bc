package io.starvefree.lab.workload;

import java.util.List;

/**
 * A worker in a load shaped like a program. It reads the clock once in each operation, outside the
 * lock, to find the longest time from the end of one operation to the end of the next.
 *
 * @param <D> the type of the data that a lock guards
 */
public abstract class ProgramWorker<D> extends Worker {
  private final List<Stripe<?, D>> stripes;
  private final int stripeCount;

  /** The times below count from here, so that none is negative. */
  private final long origin = System.nanoTime();

  private volatile long measuringFrom = Long.MAX_VALUE;
  private volatile long measuringUntil = Long.MAX_VALUE;
  private long lastEnd;
  private long longest;

  /** The stripe of the operation in hand. */
  Stripe<?, D> stripe;

  ProgramWorker(List<Stripe<?, D>> stripes, Mix mix, int index) {
    super(mix, index);
    this.stripes = stripes;
    this.stripeCount = stripes.size();
    this.stripe = stripes.get(0);
  }

  /** Does the part of an operation that needs the lock. */
  long useLock(long state) {
    return stripe.write(this, state);
  }

  /** Moves to the stripe that a key belongs to. */
  final void turnTo(int key) {
    if (stripeCount > 1) {
      stripe = stripes.get(key % stripeCount);
    }
  }

  @Override
  public long read(long state) {
    throw new UnsupportedOperationException("this load only writes");
  }

  @Override
  final void step() {
    long state = useLock(work);
    markEnd();
    finishOperation(state);
  }

  @Override
  public void run() {
    super.run();
    markEnd(); // For a thread that lost its processor between operations, or never had one.
  }

  /** Of an operation that straddles either end of the measurement, the part inside counts. */
  private void markEnd() {
    long now = System.nanoTime() - origin;
    longest = Math.max(longest, Math.min(now, measuringUntil) - Math.max(lastEnd, measuringFrom));
    lastEnd = now;
  }

  @Override
  public final void startMeasuring(long now) {
    measuringFrom = now - origin;
  }

  @Override
  public final void stopMeasuring(long now) {
    measuringUntil = now - origin;
  }

  /** Gives the longest operation in nanoseconds. The worker must have finished. */
  public final long longestOperation() {
    return longest;
  }
}
