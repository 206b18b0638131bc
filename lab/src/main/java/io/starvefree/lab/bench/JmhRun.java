package io.starvefree.lab.bench;

import io.starvefree.lab.child.Child;
import io.starvefree.lab.report.Json;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** One case for JMH to run. Its runner lives in a child JVM, so its forks end with the command. */
record JmhRun(BenchCase benchmark, int forks, int warmups, int iterations, long iterationMillis) {

  /**
   * JMH's mean, the half-width of its 99.9% interval if it has one, and the GC profiler's bytes.
   */
  record Score(double opsPerSecond, @Nullable Double error, @Nullable Double bytesPerOp) {}

  public static void main(String[] args) throws RunnerException {
    Child.send(Json.write(Json.read(args[0], JmhRun.class).run()));
  }

  private Score run() throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(benchmark.method()) + "$")
            .threads(benchmark.threads())
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .forks(forks)
            .warmupIterations(warmups)
            .warmupTime(TimeValue.milliseconds(iterationMillis))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.milliseconds(iterationMillis))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true);
    benchmark.params().forEach((name, value) -> options.param(name, value));
    RunResult result = new Runner(options.build()).runSingle();
    Result<?> speed = result.getPrimaryResult();
    Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return new Score(
        speed.getScore(),
        finite(speed.getScoreError()),
        bytes == null ? null : finite(bytes.getScore()));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
