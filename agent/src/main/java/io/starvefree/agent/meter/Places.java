package io.starvefree.agent.meter;

import io.starvefree.agent.Mode;
import io.starvefree.agent.Options;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.report.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** All the places that have made locks, and those at which threads were seen to wait. */
public final class Places {
  /** Further places share a row for each kind of lock. */
  static final int LIMIT = 1_000;

  static final String OTHERS = "other places";

  private static final Comparator<Place.Summary> WORST_FIRST =
      Comparator.comparing(Place.Summary::loss, Comparator.nullsLast(Report.Loss.WORST_FIRST))
          .thenComparingLong(summary -> -summary.row().acquisitions())
          .thenComparing(summary -> summary.row().place());

  /** The report's two lists, each with the worst first. */
  public record Findings(List<Report.Loss> losses, List<Report.Row> rows) {}

  private final Options options;
  private final Window window;
  private final Spots spots;
  private final OpenWaits openWaits = new OpenWaits();
  private final Map<Place.Key, Place> places = new ConcurrentHashMap<>();
  private final Set<String> unmatched = ConcurrentHashMap.newKeySet();
  private final AtomicLong missed = new AtomicLong();
  private final AtomicLong failedSamples = new AtomicLong();
  private volatile boolean overflowed;

  /** Starts with none. The skipped part of the run begins now. */
  public Places(Options options) {
    this.options = options;
    window = new Window(options.skipNanos());
    spots = new Spots(options, unmatched);
    unmatched.addAll(options.only());
  }

  Window window() {
    return window;
  }

  Spots spots() {
    return spots;
  }

  List<OpenWait> openWaits() {
    return openWaits.list();
  }

  void forgetSkippedAcquisitions() {
    if (options.skipNanos() > 0) {
      places.values().forEach(Place::forgetAcquisitions);
    }
  }

  void countFailedSample() {
    failedSamples.incrementAndGet();
  }

  /** Gives the probe for a lock that this thread is making, or null to leave the lock alone. */
  public @Nullable Probe probeFor(Kind kind, boolean fair) {
    try {
      Site site = Site.ofCaller(kind);
      return site == null ? null : probeFor(site, kind, fair);
    } catch (Throwable failure) {
      missed.incrementAndGet();
      return null;
    }
  }

  @Nullable Place probeFor(Site site, Kind kind, boolean fair) {
    boolean chosen = isChosen(site);
    if (!chosen && options.locks() == null) {
      return null;
    }
    Place.Key key = new Place.Key(site, kind, fair, chosen ? options.mode() : Mode.JDK);
    Place place = places.get(key);
    if (place == null) {
      if (places.size() >= LIMIT) {
        overflowed = true;
        key = new Place.Key(null, kind, fair, key.mode());
      }
      place = places.computeIfAbsent(key, absent -> new Place(absent, openWaits, window));
    }
    place.countLock();
    return place;
  }

  private boolean isChosen(Site site) {
    boolean chosen = options.only().isEmpty();
    for (String place : options.only()) {
      if (site.matches(place)) {
        unmatched.remove(place);
        chosen = true;
      }
    }
    return chosen;
  }

  /** Sums up each place. Waits that are still going on count as they stand. */
  public Findings findings() {
    Map<Place, List<OpenWait>> open = new HashMap<>();
    for (OpenWait wait : openWaits.list()) {
      open.computeIfAbsent(wait.place(), place -> new ArrayList<>()).add(wait);
    }
    List<Place.Summary> summaries = new ArrayList<>();
    List<Report.Loss> losses = new ArrayList<>(spots.losses(window.now()));
    for (Place place : places.values()) {
      Place.Summary summary = place.summarise(open.getOrDefault(place, List.of()));
      summaries.add(summary);
      if (summary.loss() != null) {
        losses.add(summary.loss());
      }
    }
    return new Findings(
        sorted(losses, Report.Loss.WORST_FIRST),
        sorted(summaries, WORST_FIRST).stream().map(Place.Summary::row).toList());
  }

  /** The JDK's sorts read {@code useLegacyMergeSort} once, and the program may yet set it. */
  private static <T> List<T> sorted(Collection<T> items, Comparator<T> order) {
    PriorityQueue<T> heap = new PriorityQueue<>(order);
    heap.addAll(items);
    List<T> sorted = new ArrayList<>();
    while (!heap.isEmpty()) {
      sorted.add(heap.remove());
    }
    return sorted;
  }

  /** Says what this run has left out. */
  public List<String> gaps() {
    List<String> gaps = new ArrayList<>();
    if (!options.only().isEmpty() && options.locks() == null) {
      gaps.add("locks made outside " + String.join(", ", options.only()));
    }
    for (String place : unmatched) {
      gaps.add("only=" + place + ", which matches no place that has made a lock");
    }
    if (options.skipNanos() > 0 && window.now() == 0) {
      gaps.add("the whole run so far, which is shorter than the start that was to be skipped");
    }
    if (failedSamples.get() > 0) {
      gaps.add(failedSamples.get() + " samples of the threads, which failed");
    }
    if (overflowed || spots.overflowed()) {
      gaps.add("the names of places after the first " + LIMIT + ", which are counted together");
    }
    if (missed.get() > 0) {
      gaps.add(missed.get() + " locks whose place could not be found");
    }
    return gaps;
  }
}
