package io.starvefree.lab.check;

import io.starvefree.lab.check.Verdict.Grade;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.child.ChildJvm.Ending;
import io.starvefree.lab.child.ChildJvm.Outcome;
import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.CustomLockOptions;
import io.starvefree.lab.cli.Times;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs each check on a user's lock in a JVM of its own, and prints the verdicts. */
@Command(
    name = "check",
    description =
        "Checks your own lock for exclusion, visibility, timeouts, interrupts and starvation.",
    footer = {
      "",
      "Exclusion: lock() waits for the holder, tryLock() fails meanwhile, and a writer is alone.",
      "Visibility: plain writes under the lock are all kept, and never seen in part.",
      "Timeout: zero and less try once, Long.MAX_VALUE waits, and stray wake-ups change nothing.",
      "Interrupt: lock() goes on waiting and keeps the flag. The other waits throw and clear it.",
      "A waiter that times out or is interrupted must not hold up those behind it.",
      "",
      "Starvation: a waiter must get in among overlapping readers, tryLock() readers and writers. It"
          + " has starved after more than 20 overtakes and 2s. Behind a crowd of 12 that relock, a"
          + " writer may be overtaken 100 times in all once 1s has passed, so a time limit that"
          + " starts afresh for each new head of the queue fails. In a pool, a waiter may be"
          + " signalled in vain 20 times. The JDK's fair ReentrantReadWriteLock fails among"
          + " tryLock() readers, which ignore its queue.",
      "",
      "A semaphore is made with one permit. A waiter that only spins counts as waiting after 200ms,"
          + " so such a lock takes longer. The exit status is 1 after a FAIL or a HANG, or if no"
          + " check passed."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CheckCommand implements Callable<Integer> {
  /** Added to the time limit for a whole scenario: it covers the JVM's start, and starving. */
  private static final Duration ALLOWANCE = Duration.ofSeconds(10);

  @Spec private CommandSpec spec;

  @Mixin private CustomLockOptions lockOptions;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      defaultValue = "10s",
      description =
          "How long a step may take before it counts as a hang, from 2s to 10m (default: ${DEFAULT-VALUE}).")
  private Duration timeLimit;

  @Option(
      names = "--verbose",
      description = "Show stack traces, thread dumps and the lock's own output on standard error.")
  private boolean verbose;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Times.requireRange("--time-limit", timeLimit, "2s", "10m");
    CustomLock lock = lockOptions.require();
    PrintWriter out = spec.commandLine().getOut();
    List<Verdict> verdicts = new ArrayList<>();
    for (Check check : Check.values()) {
      Verdict verdict = run(check, lock);
      verdicts.add(verdict);
      out.printf("%-10s  %-11s  %s%n", check.label(), verdict.grade().label, verdict.detail());
      out.flush();
    }
    boolean failed = verdicts.stream().anyMatch(Verdict::isFailure);
    boolean anyPassed = verdicts.stream().anyMatch(verdict -> verdict.grade() == Grade.PASS);
    return anyPassed && !failed ? 0 : 1;
  }

  private Verdict run(Check check, CustomLock lock) throws IOException, InterruptedException {
    List<Verdict> received = new ArrayList<>();
    Outcome outcome =
        new ChildJvm(CheckRun.class, List.of(check.name(), lock.className(), lock.classpath()))
            .jvmOptions(List.of("-D" + Await.LIMIT_PROPERTY + "=" + timeLimit.toMillis()))
            .onOutput(this::show)
            .run(timeLimit.plus(ALLOWANCE), message -> received.add(Verdict.decode(message)));
    if (received.size() < check.scenarios().size()
        && received.stream().noneMatch(Verdict::isFailure)) {
      received.add(cutShort(outcome));
    }
    Verdict sum = sumUp(check, received);
    if (check != Check.STARVATION) {
      return sum;
    }
    long most = received.stream().mapToLong(Verdict::overtakes).max().orElse(0);
    return new Verdict(sum.grade(), sum.detail() + "; most overtakes: " + most, most);
  }

  /** The verdict on a scenario that the child never finished. */
  private static Verdict cutShort(Outcome outcome) {
    return new Verdict(
        outcome.ending() == Ending.TIMED_OUT ? Grade.HANG : Grade.FAIL,
        outcome.ending() == Ending.FINISHED ? "the lock ended the JVM" : outcome.cause());
  }

  private static Verdict sumUp(Check check, List<Verdict> verdicts) {
    Verdict last = verdicts.get(verdicts.size() - 1);
    if (last.isFailure()) {
      Scenario scenario = check.scenarios().get(verdicts.size() - 1);
      return new Verdict(last.grade(), last.detail() + " (case: " + scenario.name() + ")");
    }
    List<String> refusals =
        verdicts.stream()
            .filter(verdict -> verdict.grade() == Grade.UNSUPPORTED)
            .map(Verdict::detail)
            .toList();
    if (refusals.isEmpty()) {
      Stream<String> skipped = verdicts.stream().map(Verdict::detail).filter(why -> !why.isEmpty());
      return new Verdict(
          Grade.PASS,
          Stream.concat(Stream.of(check.promise), skipped).collect(Collectors.joining("; ")));
    }
    String causes = String.join("; ", refusals.stream().distinct().toList());
    String rest = refusals.size() < verdicts.size() ? "; the other cases pass" : "";
    return new Verdict(Grade.UNSUPPORTED, causes + rest);
  }

  private void show(String line) {
    if (verbose) {
      spec.commandLine().getErr().println(line);
    }
  }
}
