package io.starvefree.tests.orderings;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.internal.probe.Probe;
import io.starvefree.tests.model.Check;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Weakens each site in turn, in a JVM whose libraries have their probes. */
final class Trials {
  private static final int RUNS_TO_SURVEY = 10;

  /** The runs are spread over the checks that reach a site, in passes that grow by this factor. */
  private static final int GROWTH = 6;

  /** For each site, the checks that reach it, with the share of their runs that do. */
  private final Map<Integer, Map<Check, Double>> reaching = new ConcurrentHashMap<>();

  private final int runs;

  private Trials(int runs) {
    this.runs = runs;
  }

  /** Takes an empty folder, an expression for the sites, another for the checks, and the runs. */
  public static void main(String[] args) throws IOException {
    List<Site> sites = Sites.instrument(Path.of(args[0]));
    Trials trials = new Trials(Integer.parseInt(args[3]));
    Check.matching(args[2]).parallelStream().forEach(trials::survey);
    sites.parallelStream()
        .filter(site -> Pattern.compile(args[1]).matcher(site.toString()).find())
        .forEach(
            site -> site.weaker().forEach(mode -> System.out.println(trials.judge(site, mode))));
  }

  private void survey(Check check) {
    Report report = search(check, -1, "PLAIN", RUNS_TO_SURVEY, 0);
    report.assertPassed();
    for (Report.Outcome outcome : report.outcomes()) {
      BigInteger reached = new BigInteger(outcome.text());
      IntStream.range(0, reached.bitLength())
          .filter(reached::testBit)
          .forEach(
              site ->
                  reaching
                      .computeIfAbsent(site, none -> new ConcurrentHashMap<>())
                      .merge(check, (double) outcome.runs() / report.runs(), Double::sum));
    }
  }

  private static Report search(Check check, int site, String mode, int runs, long seed) {
    String name = check.name();
    return check
        .simulator(runs, seed)
        .outcomes(
            () -> {
              Probe probe = Probe.weakening(site, mode);
              Check.play(name);
              return probe.reached();
            });
  }

  /** Gives the weakening, a tab, and what became of it. */
  private String judge(Site site, String mode) {
    String weakening =
        site + " -> " + (site.what().startsWith("fence") ? "none" : mode.toLowerCase(Locale.ROOT));
    Map<Check, Double> shares = reaching.getOrDefault(site.number(), Map.of());
    List<Check> checks =
        shares.keySet().stream().sorted(Comparator.comparing(Check::name)).toList();
    double weights = checks.stream().mapToDouble(check -> shares.get(check) * check.weight()).sum();
    for (int part = GROWTH * GROWTH; part > 0; part /= GROWTH) {
      for (Check check : checks) {
        int share = (int) Math.ceil(runs * shares.get(check) / weights / part);
        Report report = search(check, site.number(), mode, share, part);
        if (report.verdict() == Report.Verdict.FAIL) {
          return weakening + "\tcaught by " + check.name() + ": " + report.cause();
        }
        report.assertPassed();
      }
    }
    return weakening + (checks.isEmpty() ? "\tunreached" : "\tsurvived");
  }
}
