package io.starvefree.lab.workload;

import java.util.List;

/**
 * One thread's share of the hot loop. An operation allocates nothing and reads no clock, and apart
 * from the lock and the guarded pair it touches only this object, which is padded.
 *
 * @param <L> the type of the lock's sides
 */
public abstract class Client<L> extends Worker {
  private final Access<L> access;
  private final L readSide;
  private final L writeSide;
  private final SharedPair pair;
  private long writes;
  private long overlaps;

  Client(Subject<L> subject, SharedPair pair, Mix mix, int index) {
    super(mix, index);
    this.access = subject.access();
    this.readSide = subject.readSide();
    this.writeSide = subject.writeSide();
    this.pair = pair;
  }

  /** Makes a client that reads no clock. */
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
    finishOperation(
        rollsWrite() ? access.write(writeSide, this, work) : access.read(readSide, this, work));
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
