package io.starvefree.lab.workload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's share of a load: its loop, its dice and its count. The last subclass declares only
 * longs and ends in padding, because the JVM puts a class's other fields after its longs.
 */
public abstract class Worker extends Padding implements Section {
  private static final VarHandle OPERATIONS =
      SharedPair.field(MethodHandles.lookup(), "operations");

  /** Long enough to hide the call, and short enough that the JIT soon compiles the whole method. */
  private static final int BATCH = 64;

  final int holdRounds;
  final int thinkRounds;
  final long sleepNanos;

  /** An operation writes when the top 31 bits of the dice are below this. */
  private final long writeBelow;

  private final Errand errand = new Errand(this);

  /** Zero once stopped. A stop thus takes the loop's usual exit, and deoptimises nothing. */
  private volatile int batch = BATCH;

  private volatile @Nullable String mistake;
  private long dice;

  /** The state of the work inside and outside the lock. */
  long work;

  /** Written by the owner and sampled by another thread, both in opaque mode: it guards nothing. */
  private long operations;

  /** Each index gives its own fixed series of operations. */
  Worker(Mix mix, int index) {
    this.holdRounds = mix.holdRounds();
    this.thinkRounds = mix.thinkRounds();
    this.sleepNanos = mix.sleepNanos();
    this.writeBelow = (long) (mix.writePercent() * (1L << 31) / 100);
    this.dice = Work.spin(index + 1L, 32);
    this.work = dice;
  }

  /** Operates until stopped. */
  public void run() {
    if (sleepNanos > 0) {
      runWithSleeps();
    }
    while (!isStopped()) {
      runBatch();
    }
  }

  /** Sleeps that were all alike would let the threads fall into a step in which they never meet. */
  private void runWithSleeps() {
    double share = rollFraction();
    while (sleepUntil(System.nanoTime() + (long) (share * (double) sleepNanos))) {
      step();
      share = 0.5 + rollFraction();
    }
  }

  /**
   * Sleeps until a {@code System.nanoTime}. Gives false once stopped, and sooner if unparked too.
   */
  final boolean sleepUntil(long deadline) {
    // A wake-up left over from the lock can end a park early.
    for (long left = deadline - System.nanoTime();
        left > 0 && !isStopped();
        left = deadline - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
    return !isStopped();
  }

  /** Called often, so that it runs as an ordinary compiled method and not by stack replacement. */
  private void runBatch() {
    for (int done = 0; done < batch; done++) {
      step();
    }
  }

  abstract void step();

  /** Knuth's linear congruential generator, apart from the work so that the work may be nil. */
  final long roll() {
    dice = dice * 6364136223846793005L + 1442695040888963407L;
    return dice;
  }

  /** Picks a number from zero to just under the bound. */
  final int rollBelow(int bound) {
    return (int) (((roll() >>> 32) * bound) >>> 32);
  }

  /** Picks a number from zero to just under one. */
  final double rollFraction() {
    return (double) (roll() >>> 11) * 0x1p-53;
  }

  final boolean rollsWrite() {
    return (roll() >>> 33) < writeBelow;
  }

  /** Does the work outside the lock, and counts the operation. */
  final void finishOperation(long state) {
    work = Work.spin(state, thinkRounds);
    countOperation();
  }

  final void countOperation() {
    OPERATIONS.setOpaque(this, operations + 1);
  }

  final void report(String wrongResult) {
    mistake = wrongResult;
  }

  /** Names a wrong result that this worker has seen, if any. Any thread may ask. */
  public @Nullable String mistake() {
    return mistake;
  }

  @Override
  public final Errand errand() {
    return errand;
  }

  /** Tells the worker that measuring starts at the given {@code System.nanoTime}. */
  public void startMeasuring(long now) {}

  /** Tells the worker that measuring ended at the given {@code System.nanoTime}. */
  public void stopMeasuring(long now) {}

  /** Makes {@link #run} return after the operation in hand. Unpark a thread that may be asleep. */
  public final void stop() {
    batch = 0;
  }

  final boolean isStopped() {
    return batch == 0;
  }

  /** Counts the operations so far. Any thread may ask. */
  public final long operations() {
    return (long) OPERATIONS.getOpaque(this);
  }
}
