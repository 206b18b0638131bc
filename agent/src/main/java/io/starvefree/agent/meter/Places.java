package io.starvefree.agent.meter;

import io.starvefree.agent.Mode;
import io.starvefree.agent.Options;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** All the places that have made locks. */
public final class Places {
  /** Further places share a row for each kind of lock. */
  static final int LIMIT = 1_000;

  private final Options options;
  private final OpenWaits openWaits = new OpenWaits();
  private final Map<Place.Key, Place> places = new ConcurrentHashMap<>();
  private final Set<String> unmatched = ConcurrentHashMap.newKeySet();
  private final AtomicLong missed = new AtomicLong();
  private volatile boolean overflowed;

  /** Starts with none. */
  public Places(Options options) {
    this.options = options;
    unmatched.addAll(options.only());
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
      place = places.computeIfAbsent(key, absent -> new Place(absent, openWaits));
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

  /** Sums up each place, the worst first. Waits that are still going on count as they stand. */
  public List<Report.Row> rows() {
    Map<Place, List<OpenWait>> open = new HashMap<>();
    for (OpenWait wait : openWaits.list()) {
      open.computeIfAbsent(wait.place(), place -> new ArrayList<>()).add(wait);
    }
    List<Report.Row> rows = new ArrayList<>();
    for (Place place : places.values()) {
      rows.add(place.row(open.getOrDefault(place, List.of())));
    }
    rows.sort(Advice.WORST_FIRST);
    return rows;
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
    if (overflowed) {
      gaps.add("the names of places after the first " + LIMIT + ", which are counted together");
    }
    if (missed.get() > 0) {
      gaps.add(missed.get() + " locks whose place could not be found");
    }
    return gaps;
  }
}
