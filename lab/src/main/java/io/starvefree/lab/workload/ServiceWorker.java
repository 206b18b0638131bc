package io.starvefree.lab.workload;

import org.jspecify.annotations.Nullable;

/**
 * One thread of a service. Its requests fall due at exponentially distributed intervals, whether or
 * not it is ready for them. Each sleeps, works, and then takes the lock.
 *
 * <p>Every request that falls due during the measurement counts, from when it was due until it has
 * released the lock. One that was never started counts until the measurement ends.
 */
final class ServiceWorker extends Caller {
  /**
   * Takes the lock once for each step, and checks that it excludes. It has no thread of its own.
   */
  private final Worker holder;

  private final double meanInterval;

  private long due;
  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private ServiceWorker(Worker holder, Mix mix, int index, int threads, long rate) {
    // The holder has the dice of this index, and an interval must not foretell a write.
    super(mix, threads + index, threads);
    this.holder = holder;

    this.meanInterval = 1e9 * threads / rate;
  }

  /** Has requests take the lock as the workers of another load do. Those must only hold. */
  static Load load(Load holders, Mix mix, long rate) {
    int threads = holders.workers().size();
    return new Load(
        Load.several(
            threads,
            index -> new ServiceWorker(holders.workers().get(index), mix, index, threads, rate)),
        holders.addsUp(),
        holders.otherwise());
  }

  @Override
  public void run() {
    // A thread that is late to start still owes the requests of the measurement.
    due = Math.min(now(), measuringFrom) + interval();
    while (sleepUntil(origin + due)) {
      step();
      dropLeadIn();
    }
    dropLeadIn();
    if (due >= measuringFrom) {
      waits().recordBacklog(measuringUntil - due, meanInterval);
    }
  }

  @Override
  void step() {
    if (sleepNanos > 0 && !sleepUntil(System.nanoTime() + sleepNanos)) {
      return; // It was stopped, so this request joins the backlog.
    }
    work = Work.spin(work, thinkRounds);
    holder.step();
    countOperation();
    if (due >= measuringFrom && due < measuringUntil) {
      waits().record(now() - due);
    }
    due += interval();
  }

  /**
   * Forgets the requests that fell due while the threads were starting. The intervals have no
   * memory, so a timetable that starts afresh keeps its rate.
   */
  private void dropLeadIn() {
    long from = measuringFrom;
    if (due < from && from != Long.MAX_VALUE) {
      due = from + interval();
    }
  }

  private long interval() {
    return Math.round(-meanInterval * Math.log(1 - rollFraction()));
  }

  @Override
  public long read(long state) {
    throw new UnsupportedOperationException("the holder takes the lock");
  }

  @Override
  public @Nullable String mistake() {
    return holder.mistake();
  }
}
