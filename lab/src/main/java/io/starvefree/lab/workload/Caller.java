package io.starvefree.lab.workload;

/** A worker that sleeps between its requests, and times those of the measurement. */
abstract class Caller extends Worker implements Timed {
  /** The times below count from here, so that none is negative. */
  final long origin = System.nanoTime();

  volatile long measuringFrom = Long.MAX_VALUE;
  volatile long measuringUntil = Long.MAX_VALUE;
  private final WaitLog waits;

  /** Makes one of so many callers. */
  Caller(Mix mix, int index, int callers) {
    super(mix, index);
    this.waits = new WaitLog(callers);
  }

  final long now() {
    return System.nanoTime() - origin;
  }

  @Override
  public final long write(long state) {
    return read(state);
  }

  @Override
  public final void startMeasuring(long now) {
    measuringFrom = now - origin;
  }

  @Override
  public final void stopMeasuring(long now) {
    measuringUntil = now - origin;
  }

  @Override
  public final WaitLog waits() {
    return waits;
  }
}
