package io.starvefree.tests.cores;

import picocli.CommandLine.Option;

/** The options that say how to run a load, whichever it is. */
final class RunOptions {
  @Option(names = "--quick", description = "Measure for a quarter of the usual modelled time.")
  boolean quick;

  @Option(
      names = "--duration",
      converter = Times.class,
      paramLabel = "TIME",
      description = "The modelled time to measure for. Default: by the load, mostly 20ms to 100ms.")
  Double duration;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the threads' choices, and the loads of --draw. Default: 1.")
  long seed = 1;

  @Option(
      names = "--park",
      converter = Times.class,
      paramLabel = "TIME",
      description = "The processor time of a park. Default: 1.5us.")
  double park = 1_500;

  @Option(
      names = "--unpark",
      converter = Times.class,
      paramLabel = "TIME",
      description = "The processor time of waking a sleeper. Default: 2.5us.")
  double unpark = 2_500;

  @Option(
      names = "--stall",
      converter = Times.class,
      paramLabel = "TIME",
      description = "Now and then a holder stalls for this long. Default: 0.")
  double stall;

  @Option(
      names = "--stall-one-in",
      paramLabel = "N",
      description = "One hold in so many stalls. Default: 1000.")
  int stallOneIn = 1_000;

  @Option(
      names = "--caller",
      description = "One of the threads sleeps for 100 to 500us between writes. Shows its wait.")
  boolean caller;

  void check(Load load) {
    Usage.require(duration == null || duration > 0, "--duration must be above 0");
    Usage.require(duration == null || !quick, "give --quick or --duration, but not both");
    Usage.requireWithin("--stall-one-in", stallOneIn, 1, Integer.MAX_VALUE);
    Usage.require(!caller || load.threads() > 1, "--caller needs at least two threads");
    Usage.require(
        durationOf(load) <= Times.LONGEST,
        "this load is too slow for 1,000 operations in 10s; give --duration");
  }

  double durationOf(Load load) {
    return duration == null ? load.usualDuration() / (quick ? 4 : 1) : duration;
  }

  String describe() {
    return ("seed " + seed + ", park " + Times.format(park) + ", unpark " + Times.format(unpark))
        + (stall > 0 ? ", one hold in " + stallOneIn + " stalls for " + Times.format(stall) : "");
  }
}
