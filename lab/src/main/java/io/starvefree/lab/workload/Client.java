package io.starvefree.lab.workload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * One thread's share of the workload. An operation allocates nothing and reads no clock, and apart
 * from the lock and the guarded pair it touches only this object, which is padded.
 *
 * @param <L> the type of the lock's sides
 */
public abstract class Client<L> extends Padding implements Section {
  private static final VarHandle OPERATIONS =
      SharedPair.field(MethodHandles.lookup(), "operations");

  /** Long enough to hide the call, and short enough that the JIT soon compiles the whole method. */
  private static final int BATCH = 64;

  private final Access<L> access;
  private final L readSide;
  private final L writeSide;
  private final SharedPair pair;
  private final int holdRounds;
  private final int thinkRounds;

  /** An operation writes when the top 31 bits of the dice are below this. */
  private final long writeBelow;

  /** Zero once stopped. A stop thus takes the loop's usual exit, and deoptimises nothing. */
  private volatile int batch = BATCH;

  private long dice;
  private long work;
  private long writes;
  private long overlaps;

  /** Written by the owner and sampled by another thread, both in opaque mode: it guards nothing. */
  private long operations;

  Client(Subject<L> subject, SharedPair pair, Mix mix, int index) {
    this.access = subject.access();
    this.readSide = subject.readSide();
    this.writeSide = subject.writeSide();
    this.pair = pair;
    this.holdRounds = mix.holdRounds();
    this.thinkRounds = mix.thinkRounds();
    this.writeBelow = ((long) mix.writePercent() << 31) / 100;
    this.dice = Work.spin(index + 1L, 32);
    this.work = dice;
  }

  /** Makes a client that reads no clock. Each index gives its own fixed series of operations. */
  public static <L> Client<L> untimed(Subject<L> subject, SharedPair pair, Mix mix, int index) {
    return new Untimed<>(subject, pair, mix, index);
  }

  /** Tells whether the lock kept a pair's clients apart. They must all have finished. */
  public static boolean wereExcluded(List<? extends Client<?>> clients, SharedPair pair) {
    long allWrites = 0;
    for (Client<?> client : clients) {
      if (client.overlaps != 0) {
        return false;
      }
      allWrites += client.writes;
    }
    return pair.first() == allWrites && pair.second() == allWrites;
  }

  /** Does one operation: a read or a write under the lock, then the work outside it. */
  public final void operate() {
    // Knuth's linear congruential generator, apart from the work so that the work may be nil.
    dice = dice * 6364136223846793005L + 1442695040888963407L;
    long state =
        (dice >>> 33) < writeBelow
            ? access.write(writeSide, this, work)
            : access.read(readSide, this, work);
    work = Work.spin(state, thinkRounds);
    OPERATIONS.setOpaque(this, operations + 1);
  }

  @Override
  public long read(long state) {
    long seen = pair.first();
    long next = Work.spin(state, holdRounds);
    if (pair.second() != seen) {
      overlaps++;
    }
    return next;
  }

  @Override
  public long write(long state) {
    long count = pair.first() + 1;
    pair.setFirst(count);
    long next = Work.spin(state, holdRounds);
    pair.setSecond(count);
    writes++;
    return next;
  }

  /** Operates until stopped. */
  public void run() {
    while (!isStopped()) {
      runBatch();
    }
  }

  /** Called often, so that it runs as an ordinary compiled method and not by stack replacement. */
  private void runBatch() {
    for (int done = 0; done < batch; done++) {
      step();
    }
  }

  abstract void step();

  /** Tells the client that measuring starts at the given {@code System.nanoTime}. */
  public void startMeasuring(long now) {}

  /** Makes {@link #run} return after the operation in hand. */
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

  @SuppressWarnings("UnusedVariable") // The fields are the padding after the client.
  private static final class Untimed<L> extends Client<L> {
    long r00, r01, r02, r03, r04, r05, r06, r07, r08, r09, r10, r11, r12, r13, r14, r15;

    Untimed(Subject<L> subject, SharedPair pair, Mix mix, int index) {
      super(subject, pair, mix, index);
    }

    @Override
    void step() {
      operate();
    }
  }
}
