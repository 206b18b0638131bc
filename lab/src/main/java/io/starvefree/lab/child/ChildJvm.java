package io.starvefree.lab.child;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a class's {@code main} in a new JVM with this one's class path, under a time limit.
 *
 * <p>The child reports through {@link Child#send}, and is ended as soon as its {@code main}
 * returns, whatever its other threads are doing. It and its own children also end when this JVM
 * does, by Ctrl-C or by a kill. A {@link UsageException} that its {@code main} throws is thrown
 * again here.
 */
public final class ChildJvm {
  /** How a child ended. */
  public enum Ending {
    /** Its {@code main} returned, or it exited with status 0. */
    FINISHED,
    /** It was killed at the time limit. */
    TIMED_OUT,
    /** Its {@code main} threw, or it exited with another status. */
    FAILED
  }

  /** How a child ended and, unless it finished, one line that says why. */
  public record Outcome(Ending ending, String cause) {}

  private final Class<?> mainClass;
  private final List<String> arguments;
  private final List<String> jvmOptions = new ArrayList<>();
  private final List<String> classPath = new ArrayList<>();
  private Consumer<String> output = line -> {};
  private @Nullable File directory;

  /** Describes a child. Neither the class nor its static {@code main} need be public. */
  public ChildJvm(Class<?> mainClass, List<String> arguments) {
    this.mainClass = mainClass;
    this.arguments = List.copyOf(arguments);
  }

  /** Adds options for the child's {@code java} command. */
  public ChildJvm jvmOptions(List<String> options) {
    jvmOptions.addAll(options);
    return this;
  }

  /** Puts folders and jars on the child's class path, before this JVM's own. */
  public ChildJvm classPath(List<Path> entries) {
    entries.forEach(entry -> classPath.add(entry.toString()));
    return this;
  }

  /** Passes on each line of the child's standard output and error, which are otherwise dropped. */
  public ChildJvm onOutput(Consumer<String> lines) {
    output = lines;
    return this;
  }

  /** Sets the child's working directory. */
  public ChildJvm directory(Path workingDirectory) {
    directory = workingDirectory.toFile();
    return this;
  }

  /**
   * Runs the child to its end.
   *
   * @param limit the longest that the child may go without sending a message
   * @param messages is given each message, on the calling thread
   */
  public Outcome run(Duration limit, Consumer<String> messages)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command()).directory(directory).redirectErrorStream(true).start();
    BlockingQueue<Optional<String>> lines = new ArrayBlockingQueue<>(1024);
    Thread reader = new Thread(() -> read(process, lines), "child-reader");
    reader.setDaemon(true);
    reader.start();
    Thread onShutdown = new Thread(() -> kill(process), "child-killer");
    try {
      unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(onShutdown));
      return follow(process, lines, limit, messages);
    } finally {
      kill(process);
      reader.interrupt();
      unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(onShutdown));
    }
  }

  private Outcome follow(
      Process process,
      BlockingQueue<Optional<String>> lines,
      Duration limit,
      Consumer<String> messages)
      throws InterruptedException {
    Outcome timedOut = new Outcome(Ending.TIMED_OUT, "no answer in " + Times.format(limit));
    String lastOutput = "";
    long deadline = System.nanoTime() + limit.toNanos();
    while (true) {
      long left = deadline - System.nanoTime();
      Optional<String> next = left > 0 ? lines.poll(left, NANOSECONDS) : null;
      if (next == null) {
        return timedOut;
      }
      if (next.isEmpty()) {
        return process.waitFor(left, NANOSECONDS) ? exited(process, lastOutput) : timedOut;
      }
      String line = next.get();
      int mark = line.indexOf(Child.MARK);
      if (mark < 0 || mark + 1 == line.length()) {
        lastOutput = line.isBlank() ? lastOutput : line.strip();
        output.accept(line);
        continue;
      }
      String text = line.substring(mark + 2);
      switch (line.charAt(mark + 1)) {
        case Child.FINISHED -> {
          return new Outcome(Ending.FINISHED, "");
        }
        case Child.THREW -> {
          return new Outcome(Ending.FAILED, text);
        }
        case Child.REFUSED -> throw new UsageException(text);
        case Child.MESSAGE -> {
          messages.accept(text);
          deadline = System.nanoTime() + limit.toNanos();
        }
        default -> output.accept(line);
      }
    }
  }

  private static Outcome exited(Process process, String lastOutput) {
    if (process.exitValue() == 0) {
      return new Outcome(Ending.FINISHED, "");
    }
    String cause = "the JVM exited with status " + process.exitValue();
    return new Outcome(Ending.FAILED, lastOutput.isEmpty() ? cause : cause + ": " + lastOutput);
  }

  private List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // A killed JVM would leave its performance-counter file behind.
    command.add("-XX:-UsePerfData");
    // The JVM's own warnings about JMH's and jcstress's internals are of no use to a user.
    if (Runtime.version().feature() >= 24) {
      command.add("--sun-misc-unsafe-memory-access=allow");
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    command.addAll(jvmOptions);
    command.add("-cp");
    command.add(
        Stream.concat(
                classPath.stream(),
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1)))
            .filter(entry -> !entry.isEmpty())
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(Child.class.getName());
    command.add(mainClass.getName());
    command.addAll(arguments);
    return command;
  }

  /** Queues the child's lines, then an empty value for the end. */
  private static void read(Process process, BlockingQueue<Optional<String>> lines) {
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines.put(Optional.of(line));
      }
      lines.put(Optional.empty());
    } catch (IOException | InterruptedException expected) {
      // The child has been killed, and nobody is listening any more.
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  /**
   * After Ctrl-C the caller must not go on to start another child or to write half a result, so it
   * waits here for the JVM to end.
   */
  private static void unlessShuttingDown(Runnable changeOfHooks) throws InterruptedException {
    try {
      changeOfHooks.run();
    } catch (IllegalStateException shuttingDown) {
      Thread.currentThread().join();
    }
  }
}
