package io.starvefree.lab.watch;

import io.starvefree.agent.Mode;
import io.starvefree.agent.report.Report;
import io.starvefree.lab.child.AgentJar;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.Json;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's command under the agent. Ctrl-C ends the run in hand, and this JVM then stays
 * until {@link #close}, so that a server's report is still printed.
 */
final class Program implements AutoCloseable {

  private static final long SECONDS_TO_END = 30;
  private static final int KILLED_BY_SIGNAL = 128;

  private final List<String> command;
  private final List<String> only;
  private final boolean namesLocks;
  private final AgentJar agent = new AgentJar();
  private final @Nullable ReplayedInput input;
  private final CountDownLatch closed = new CountDownLatch(1);

  private @Nullable Process process;
  private boolean stopped;

  Program(List<String> command, List<String> only, boolean namesLocks, int runs)
      throws IOException {
    this.command = command;
    this.only = only;
    this.namesLocks = namesLocks;
    this.input =
        runs > 1 && !isAtATerminal() ? new ReplayedInput(agent.folder().resolve("input")) : null;
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "watch-stopper"));
  }

  /** A terminal is passed on as it is. {@code System.console()} does not tell, on some JDKs. */
  private static boolean isAtATerminal() {
    try {
      return Path.of("/dev/stdin").toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException pipeOrNoSuchPath) {
      return false;
    }
  }

  Watched run(Mode mode, int round) throws IOException, InterruptedException {
    Path reports = Files.createDirectory(agent.folder().resolve(mode.label() + "-" + round));
    ProcessBuilder builder = withAgent(agentOption(mode, reports)).inheritIO();
    if (input != null) {
      builder.redirectInput(Redirect.PIPE);
    }
    long startedAt = System.nanoTime();
    Process started = start(builder);
    if (started == null) {
      return new Watched(mode.label(), round, 0, 0, List.of());
    }
    if (input != null) {
      input.feed(started);
    }
    int status = started.waitFor();
    long nanos = System.nanoTime() - startedAt;
    if (isStopped() || status > KILLED_BY_SIGNAL) {
      awaitJvms(reports);
    }
    List<Report> read = read(reports);
    long agentStart = read.stream().mapToLong(Report::startNanos).max().orElse(0);
    return new Watched(mode.label(), round, Math.max(0, nanos - agentStart), status, read);
  }

  /** A script ends at once when it is stopped, before its JVMs have written their last reports. */
  private static void awaitJvms(Path reports) throws IOException {
    for (Path file : filesIn(reports)) {
      ProcessHandle.of(Long.parseLong(file.getFileName().toString().replace(".json", "")))
          .ifPresent(
              jvm -> jvm.onExit().completeOnTimeout(jvm, SECONDS_TO_END, TimeUnit.SECONDS).join());
    }
  }

  private String agentOption(Mode mode, Path reports) {
    return agent.option(reports.resolve("%p.json"))
        + (namesLocks ? ",locks=" + mode.label() : "")
        + (only.isEmpty() ? "" : ",only=" + String.join("+", only));
  }

  /** A script gets the option through the environment, which every JVM that it starts reads. */
  private ProcessBuilder withAgent(String option) {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    if (command.get(0).matches("(.*[/\\\\])?javaw?(\\.exe)?")) {
      builder.command().add(1, option);
    } else {
      builder.environment().merge("JAVA_TOOL_OPTIONS", '"' + option + '"', (a, b) -> a + " " + b);
    }
    return builder;
  }

  private synchronized @Nullable Process start(ProcessBuilder builder) {
    try {
      process = stopped ? null : builder.start();
      return process;
    } catch (IOException refused) {
      throw new UsageException(String.valueOf(refused.getMessage()));
    }
  }

  private static List<Report> read(Path reports) throws IOException {
    List<Report> read = new ArrayList<>();
    for (Path file : filesIn(reports)) {
      read.add(Json.read(Files.readString(file), Report.class));
    }
    return read;
  }

  private static List<Path> filesIn(Path reports) throws IOException {
    try (Stream<Path> files = Files.list(reports)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  synchronized boolean isStopped() {
    return stopped;
  }

  private void stop() {
    List<ProcessHandle> running = new ArrayList<>();
    synchronized (this) {
      stopped = true;
      if (process != null && process.isAlive()) {
        running.add(process.toHandle());
        running.addAll(process.descendants().toList());
      }
    }

    try {
      running.forEach(ProcessHandle::destroy);
      if (!closed.await(SECONDS_TO_END, TimeUnit.SECONDS)) {
        running.forEach(ProcessHandle::destroyForcibly);
        closed.await(SECONDS_TO_END, TimeUnit.SECONDS);
      }
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      agent.close();
    } finally {
      closed.countDown();
    }
  }
}
