package io.starvefree.agent.meter;

import io.starvefree.agent.Mode;
import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Advice.Way;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.swap.StandIns;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The figures of all the locks that one place has made. It refers to none of them. */
final class Place extends Probe {
  /** A null site stands for the places past the limit. */
  record Key(@Nullable Site site, Kind kind, boolean fair, Mode mode) {}

  /** A place's part of the report. It has no loss if nobody waited. */
  record Summary(Report.Row row, Report.@Nullable Loss loss) {}

  private final Key key;
  private final boolean runsFair;
  private final OpenWaits openWaits;
  private final Window window;
  private final AtomicLong locks = new AtomicLong();
  private final StripedCount acquisitions = new StripedCount();
  private final HoldSampler holds = new HoldSampler();
  private final WaitFigures waits = new WaitFigures();
  private final Tally tally = new Tally();
  private volatile long skippedAcquisitions;

  // A semaphore that gives a permit before any is released is a pool, and not a signal.
  private volatile boolean released;
  private volatile boolean sharesOut;

  Place(Key key, OpenWaits openWaits, Window window) {
    this.key = key;
    this.runsFair = key.fair() || key.mode() == Mode.JDK_FAIR || key.mode() == Mode.FIFO;
    this.openWaits = openWaits;
    this.window = window;
  }

  Window window() {
    return window;
  }

  Tally tally() {
    return tally;
  }

  boolean hasHolders() {
    return key.kind() != Kind.SEMAPHORE;
  }

  boolean hasReaders() {
    return key.kind() == Kind.READ_WRITE;
  }

  void sawWaiter(Tally.Span wait, Thread thread, StackTraceElement[] stack) {
    tally.sawWaiter(wait, thread, stack);
    Purpose purpose = hasHolders() ? null : Purpose.of(key.kind().type().getName(), stack);
    if (purpose != null && purpose.way() == Way.POOL) {
      sharesOut = true;
    }
  }

  void forgetAcquisitions() {
    skippedAcquisitions = acquisitions.sum();
  }

  void countLock() {
    locks.incrementAndGet();
  }

  @Override
  public boolean askedFair() {
    return key.fair();
  }

  @Override
  public boolean runsFair() {
    return runsFair;
  }

  @Override
  public boolean swaps() {
    return key.mode().swaps();
  }

  @Override
  public StandIn standIn(Carrier lock, int permits) {
    return StandIns.of(key.kind(), key.mode(), key.fair(), lock, permits);
  }

  @Override
  public void acquired(Carrier lock, boolean shared, boolean untimedTry) {
    // A holder that enters again passes nobody.
    if (lock.tag() instanceof Crowd && (untimedTry || !runsFair()) && lock.holds(shared) == 1) {
      lock.countTurn();
    }
    if (shared && !released) {
      sharesOut = true;
    }
    holds.acquired(lock, shared, acquisitions.increment());
  }

  @Override
  public void releasing(Carrier lock, boolean shared) {
    holds.releasing(lock, shared);
    if (shared) {
      releasingShare(lock);
    }
  }

  private void releasingShare(Carrier lock) {
    if (!released) {
      released = true;
    }
    if (hasReaders() && lock.tag() instanceof Crowd crowd) {
      Hold hold = crowd.longRead();
      if (hold != null && lock.holds(true) == 1) {
        hold.readerLeaves(lock.turns(), window.now());
      }
    }
  }

  @Override
  public void awaits(Carrier lock) {
    holds.abandon(lock);
  }

  @Override
  public Probe.Wait waitBegins(Carrier lock, boolean shared) {
    String side = key.kind() != Kind.READ_WRITE ? null : shared ? "read" : "write";
    OpenWait wait = new OpenWait(this, lock, side);
    openWaits.add(wait);
    return wait;
  }

  void record(OpenWait wait, boolean served) {
    waits.add(wait, served);
  }

  void forget(OpenWait wait) {
    openWaits.remove(wait);
  }

  Summary summarise(List<OpenWait> open) {
    WaitFigures.Summary figures = waits.summarise(open);
    Report.Waits all = figures.waits();
    Long hold = holds.median();
    long count = window.now() == 0 ? 0 : acquisitions.sum() - skippedAcquisitions;
    Advice.Counts counts = new Advice.Counts(runsFair(), count, all.count(), hold);
    Advice.Times times =
        new Advice.Times(
            window.now(),
            figures.lostNanos(),
            all.longestNanos(),
            figures.starvedNanos(),
            all.longestStarvedNanos());
    Way way = hasHolders() ? Way.LOCK : sharesOut || hold != null ? Way.POOL : Way.IDLE;
    String kind = key.kind().type().getSimpleName();
    Advice advice = Advice.of(way, kind, swaps(), times, tally.shares(), counts);
    Site site = key.site();
    Report.Row row =
        new Report.Row(
            site == null ? Places.OTHERS : site.toString(),
            kind,
            site == null ? null : site.queue(),
            key.fair(),
            key.mode().label(),
            locks.get(),
            count,
            hold,
            all,
            Advice.verdict(swaps(), counts, all),
            all.count() == 0 ? "No thread had to wait for the lock itself." : advice.sentence());
    return new Summary(row, all.count() == 0 ? null : loss(row, figures.lostNanos(), advice));
  }

  private Report.Loss loss(Report.Row row, long lostNanos, Advice advice) {
    return new Report.Loss(
        row.place(),
        row.kind(),
        row.queue(),
        row.fair(),
        false,
        lostNanos,
        advice.cause(),
        advice.sentence(),
        tally.waiter(),
        tally.holder());
  }
}
