package io.starvefree.model;

import io.starvefree.park.internal.waiting.Polling;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jetbrains.kotlinx.lincheck.runner.LambdaRunner;
import org.jetbrains.kotlinx.lincheck.runner.LambdaRunnerKt;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.StrategyKt;
import org.jetbrains.kotlinx.lincheck.strategy.TimeoutFailure;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategy;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategySettings;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingStrategy;
import org.jetbrains.lincheck.NoExceptionVerifier;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jetbrains.lincheck.trace.TraceContext;

/**
 * Runs a scenario under Lincheck.
 *
 * <p>It does what {@code Lincheck.runConcurrentTest} does, from the same parts, because that method
 * takes neither silent classes nor a second strategy, and instruments every class afresh on each
 * call. Those parts are internal to Lincheck: a new version may need changes here, in {@link
 * Agent}, {@link Actor} and {@link RandomStrategy}, and nowhere else.
 */
final class Explorer {
  static final int LOOP_TURNS_BEFORE_SWITCH = 12;

  /** A loop that turns this often is reported as a hang. */
  private static final int LOOP_BOUND = 500;

  /** In characters. A spinner that never stops leaves a trace of many megabytes. */
  private static final int LONGEST_TRACE = 1_000_000;

  /** Real time for one schedule: only a backstop, since hangs are found by the model. */
  private static final long SCHEDULE_TIMEOUT_MILLIS = TimeUnit.MINUTES.toMillis(2);

  private static final ManagedStrategySettings SETTINGS = settings();

  /** Static, because Lincheck tries to save and restore whatever its block captures. */
  private static Step playing;

  private Explorer() {}

  static Optional<String> explore(Step scenario, Search search, int schedules, long seed) {
    playing = scenario;
    Dice.use(null);
    Runnable block = () -> Model.play(playing);
    LambdaRunner<?> runner = LambdaRunnerKt.LambdaRunner(SCHEDULE_TIMEOUT_MILLIS, block);
    TraceContext context = LincheckInstrumentation.INSTANCE.getContext();
    try (ManagedStrategy strategy =
        search == Search.RANDOM
            ? new RandomStrategy(runner, SETTINGS, context, seed)
            : new ModelCheckingStrategy(runner, SETTINGS, false, context)) {
      runner.initializeStrategy(strategy);
      LincheckFailure failure =
          StrategyKt.runIteration(strategy, schedules, new NoExceptionVerifier());
      return Optional.ofNullable(failure).map(Explorer::describe);
    }
  }

  private static String describe(LincheckFailure failure) {
    if (failure instanceof TimeoutFailure) {
      throw new IllegalStateException("a thread blocked where Lincheck cannot see it: " + failure);
    }
    Throwable thrown = FirstFailure.get();
    return (thrown == null ? "a thread waits for ever" : thrown.toString()) + "\n" + trace(failure);
  }

  private static String trace(LincheckFailure failure) {
    try {
      String trace = failure.toString();
      return trace.length() <= LONGEST_TRACE
          ? trace
          : trace.substring(0, LONGEST_TRACE) + "\n[cut]";
    } catch (RuntimeException e) {
      // The threads of an abandoned schedule all unwind at once, and can garble the trace's end.
      return "Lincheck could not print the trace (" + e + "); run the check again for one.";
    }
  }

  private static ManagedStrategySettings settings() {
    return new ModelCheckingOptions()
        .loopBound(LOOP_BOUND)
        .loopIterationsBeforeThreadSwitch(LOOP_TURNS_BEFORE_SWITCH)
        .enableAwaitLoopsAnalysis(false)
        .addGuarantee(
            ManagedStrategyGuaranteeKt.forClasses(Model.class.getName(), Room.class.getName())
                .allMethods()
                .mute$lincheck())
        .addGuarantee(
            ManagedStrategyGuaranteeKt.forClasses(
                    FirstFailure.class.getName(), Dice.class.getName())
                .allMethods()
                .ignore())
        .addGuarantee(
            ManagedStrategyGuaranteeKt.forClasses(Actor.class.getName()).methods("create").ignore())
        // For speed: a run of pauses that only rereads one field is as good as one read.
        .addGuarantee(
            ManagedStrategyGuaranteeKt.forClasses(Polling.class.getName())
                .methods("spin")
                .treatAsAtomic())
        .createTestConfigurations(Explorer.class)
        .createSettings$lincheck();
  }
}
