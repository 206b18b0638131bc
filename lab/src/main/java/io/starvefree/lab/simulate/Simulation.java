package io.starvefree.lab.simulate;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.child.Child;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.own.Form;
import io.starvefree.lab.report.Json;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search, which a child JVM makes.
 *
 * @param threads how many threads a lock is made for, if the user has said
 */
public record Simulation(
    LockChoice subject,
    long seed,
    int runs,
    boolean races,
    @Nullable Integer threads,
    long limitNanos) {
  static final int DEFAULT_RUNS = 4_000;

  private static final Duration LIMIT_PER_DEFAULT_SEARCH = Duration.ofMinutes(5);

  /** How long after its time limit the child is killed, if it has not answered. */
  private static final Duration BACKSTOP = Duration.ofMinutes(1);

  /** With the command's own JVM, this stays within 512 MB. */
  private static final List<String> JVM_OPTIONS = List.of("-Xmx256m", "-XX:+UseSerialGC");

  /** Describes the search that {@code simulate} makes of a user's class, with no other options. */
  public static Simulation of(Class<?> type, String classpath) {
    LockChoice subject = new LockChoice(type.getName(), classpath);
    return new Simulation(subject, 0, DEFAULT_RUNS, false, null, limitFor(DEFAULT_RUNS).toNanos());
  }

  /** The time limit of a search for which the user has given none. */
  static Duration limitFor(int runs) {
    return LIMIT_PER_DEFAULT_SEARCH.multipliedBy(Math.max(1, runs / DEFAULT_RUNS));
  }

  /** Has a child make the search, and waits for it. */
  public Report run() throws IOException, InterruptedException {
    List<Report> received = new ArrayList<>();
    ChildJvm.Outcome outcome =
        new ChildJvm(Simulation.class, List.of(Json.write(this)))
            .jvmOptions(JVM_OPTIONS)
            .run(
                BACKSTOP.plusNanos(limitNanos),
                message -> received.add(Json.read(message, Report.class)));
    if (!received.isEmpty()) {
      return received.get(0);
    }
    String cause = "the search did not end: " + outcome.cause();
    return new Report(
        Report.Verdict.REFUSED, cause, false, 0, seed, List.of(), List.of(), List.of());
  }

  /** The child's entry point. */
  public static void main(String[] args) {
    Child.send(Json.write(Json.read(args[0], Simulation.class).search()));
  }

  private Report search() {
    Simulator simulator =
        new Simulator().seed(seed).runs(runs).timeLimit(Duration.ofNanos(limitNanos));
    if (races) {
      simulator.races();
    }
    if (threads != null) {
      simulator.threads(threads);
    }
    String name = subject.name();
    if (subject.classpath() == null) {
      return simulator.lock(() -> Adapters.asLock(LockNames.find(name).create(Idle.DEFAULT)));
    }
    Class<?> type = new CustomLock(name, subject.classpath()).type();
    try {
      return switch (Form.of(type)) {
        case LOCK -> simulator.lock(type);
        case TEST -> simulator.test(type);
        case PROGRAM -> simulator.program(type);
        case NONE -> throw new UsageException(name + " " + Form.whyNone(type));
      };
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } catch (LinkageError | TypeNotPresentException e) {
      throw new UsageException("cannot load " + name + ": " + e);
    }
  }
}
