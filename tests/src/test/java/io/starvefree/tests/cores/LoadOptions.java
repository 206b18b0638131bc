package io.starvefree.tests.cores;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose the loads: the named ones, drawn ones, or one that is spelled out. */
final class LoadOptions {
  /** A load, with its number in the output and the set whose means it counts in. */
  record Chosen(int number, String set, Load load) {}

  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "Run so many loads drawn from --seed, in place of the named ones.")
  Integer draw;

  @Option(
      names = "--only",
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      paramLabel = "N",
      description = "Run only the loads with these numbers.")
  List<Integer> only = List.of();

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Run one load of your own, on so many cores. It needs --hold.")
  Integer cores;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  Integer threads;

  @Option(
      names = "--hold",
      converter = Times.class,
      paramLabel = "TIME",
      description = "The work inside the lock.")
  Double hold;

  @Option(
      names = "--think",
      converter = Times.class,
      paramLabel = "TIME",
      description = "The mean work between operations. Default: 1us.")
  Double think;

  @Option(
      names = "--write-percent",
      paramLabel = "PERCENT",
      description = "Below 100, the lock is a reader-writer lock. Default: 100, a mutex.")
  Double writePercent;

  @Option(names = "--permits", paramLabel = "N", description = "Makes the lock a semaphore.")
  Integer permits;

  @Option(
      names = "--miss",
      converter = Times.class,
      paramLabel = "TIME",
      description = "A cache miss, in every load. Default: 50ns, or as drawn.")
  Double miss;

  @Option(
      names = "--wake-up",
      converter = Times.class,
      paramLabel = "TIME",
      description =
          "From unpark until the thread runs, in every load. Default: 9us, or the load's.")
  Double wakeUp;

  List<Chosen> choose(long seed) {
    Usage.require(miss == null || miss >= 1, "--miss must be at least 1ns");
    List<Chosen> all = new ArrayList<>();
    if (Stream.of(cores, threads, hold, think, writePercent, permits).anyMatch(Objects::nonNull)) {
      add(all, "your load", List.of(ownLoad()));
    } else if (draw != null) {
      Usage.requireWithin("--draw", draw, 1, 1_000);
      add(all, "the drawn loads", Loads.draw(draw, seed));
    } else {
      add(all, "the nine loads", Loads.NINE);
      add(all, "the semaphores", Loads.SEMAPHORES);
    }
    only.forEach(number -> Usage.requireWithin("--only", number, 1, all.size()));
    return all.stream().filter(each -> only.isEmpty() || only.contains(each.number())).toList();
  }

  private void add(List<Chosen> all, String set, List<Load> loads) {
    for (Load load : loads) {
      Load priced =
          load.withCosts(
              requireNonNullElse(miss, load.miss()), requireNonNullElse(wakeUp, load.wakeUp()));
      all.add(new Chosen(all.size() + 1, set, priced));
    }
  }

  private Load ownLoad() {
    Usage.require(draw == null, "--draw cannot be combined with a load of your own");
    Usage.require(cores != null && hold != null, "a load of your own needs --cores and --hold");
    Usage.require(
        permits == null || writePercent == null,
        "give --permits for a semaphore or --write-percent for a lock, but not both");
    Load load =
        new Load(
            cores,
            requireNonNullElse(threads, cores),
            requireNonNullElse(writePercent, 100.0),
            requireNonNullElse(permits, 0),
            hold,
            requireNonNullElse(think, Times.MICROSECOND),
            Loads.USUAL_MISS,
            Loads.FAST_WAKE_UP);
    Usage.requireWithin("--cores", load.cores(), 1, 1_024);
    Usage.requireWithin("--threads", load.threads(), 1, 10_000);
    Usage.requireWithin("--write-percent", load.writePercent(), 0, 100);
    Usage.requireWithin("--permits", requireNonNullElse(permits, 1), 1, 10_000);
    return load;
  }
}
