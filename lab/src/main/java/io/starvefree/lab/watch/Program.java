package io.starvefree.lab.watch;

import io.starvefree.lab.child.AgentFolder;
import io.starvefree.lab.cli.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the user's command under the agent, for as long as it takes. */
final class Program implements AutoCloseable {
  private final List<String> command;
  private final PrintWriter err;
  private final AgentFolder agent = new AgentFolder();
  private final @Nullable ReplayedInput input;
  private final Signals signals;

  Program(List<String> command, int runs, PrintWriter err) throws IOException {
    this.command = command;
    this.err = err;
    input = runs > 1 && !isAtATerminal() ? new ReplayedInput(agent.newName(".input")) : null;
    signals = new Signals();
  }

  /** A terminal is passed on as it is. {@code System.console()} does not tell, on some JDKs. */
  private static boolean isAtATerminal() {
    try {
      return Path.of("/dev/stdin").toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException pipeOrNoSuchPath) {
      return false;
    }
  }

  /**
   * Runs it once, unless the user has asked to stop.
   *
   * @param options the agent's options other than its file, each after a comma
   */
  @Nullable Watched run(String locks, int round, String options)
      throws IOException, InterruptedException {
    RunReports reports = new RunReports(agent.newName("-"));
    ProcessBuilder builder = withAgent(agent.option(reports.pattern()) + options).inheritIO();
    if (input != null) {
      builder.redirectInput(Redirect.PIPE);
    }
    long startedAt = System.nanoTime();
    Process process = start(builder);
    if (process == null) {
      return null;
    }
    if (input != null) {
      input.feed(process);
    }
    int status = process.waitFor();
    long nanos = System.nanoTime() - startedAt;
    boolean stopped = signals.cameAtAll();
    // The one that stopped the program may not be counted yet.
    int known = Math.max(signals.count(), stopped ? 1 : 0);
    return Watched.of(
        locks, round, nanos, status, stopped, reports.collect(() -> signals.count() > known, err));
  }

  /** A script gets the option through the environment, which every JVM that it starts reads. */
  private ProcessBuilder withAgent(String option) {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    if (command.get(0).matches("(.*[/\\\\])?javaw?(\\.exe)?")) {
      builder.command().add(1, option);
    } else {
      // A script that expands the variable itself would pass quotes on as part of the word.
      String word = option.matches("[^\\s']*") ? option : '"' + option + '"';
      builder.environment().merge("JAVA_TOOL_OPTIONS", word, (own, ours) -> own + " " + ours);
    }
    return builder;
  }

  private @Nullable Process start(ProcessBuilder builder) {
    try {
      return signals.start(builder);
    } catch (IOException refused) {
      throw new UsageException(String.valueOf(refused.getMessage()));
    }
  }

  boolean isStopped() {
    return signals.cameAtAll();
  }

  /** Says why another run would not get the same input, or gives null if it would. */
  @Nullable String inputFailure() {
    return input == null ? null : input.failure();
  }

  @Override
  public void close() throws IOException {
    signals.close();
    if (input != null) {
      input.close();
    }
  }
}
