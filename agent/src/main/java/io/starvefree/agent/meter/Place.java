package io.starvefree.agent.meter;

import io.starvefree.agent.Mode;
import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.swap.StandIns;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The figures of all the locks that one place has made. It refers to none of them. */
final class Place extends Probe {
  /** A null site stands for the places past the limit. */
  record Key(@Nullable Site site, Kind kind, boolean fair, Mode mode) {}

  private final Key key;
  private final boolean runsFair;
  private final OpenWaits openWaits;
  private final AtomicLong locks = new AtomicLong();
  private final StripedCount acquisitions = new StripedCount();
  private final HoldSampler holds = new HoldSampler();
  private final WaitFigures waits = new WaitFigures();

  Place(Key key, OpenWaits openWaits) {
    this.key = key;
    this.runsFair = key.fair() || key.mode() == Mode.JDK_FAIR || key.mode() == Mode.FIFO;
    this.openWaits = openWaits;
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
    if (lock.tag() instanceof Crowd crowd
        && (untimedTry || !runsFair())
        && lock.holds(shared) == 1) {
      crowd.countTurn();
    }
    holds.acquired(lock, shared, acquisitions.increment());
  }

  @Override
  public void releasing(Carrier lock, boolean shared) {
    holds.releasing(lock, shared);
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

  Report.Row row(List<OpenWait> open) {
    Site site = key.site();
    Report.Waits summary = waits.summarise(open);
    Long hold = holds.median();
    long count = acquisitions.sum();
    Advice advice = Advice.of(key.kind(), swaps(), runsFair(), count, summary, hold);
    return new Report.Row(
        site == null ? "other places" : site.toString(),
        key.kind().type().getSimpleName(),
        site == null ? null : site.queue(),
        key.fair(),
        key.mode().label(),
        locks.get(),
        count,
        hold,
        summary,
        advice.verdict(),
        advice.sentence());
  }
}
