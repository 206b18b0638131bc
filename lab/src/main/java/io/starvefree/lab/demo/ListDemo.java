package io.starvefree.lab.demo;

import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.workload.Subject;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree demo list}. */
@Command(
    name = "list",
    description = "Writers push 1, 2, 3... onto a linked list, and readers sum it.")
final class ListDemo implements Callable<Integer> {
  /** Each read walks the whole list, so the time grows with the square of this. */
  private static final int MOST_OPERATIONS = 100_000;

  private record Node(int value, @Nullable Node next) {}

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private Cast cast = new Cast();

  @Option(
      names = "--loops",
      paramLabel = "N",
      description = "Operations by each thread. Default: 3.")
  private int loops = 3;

  private final AtomicInteger wrongSums = new AtomicInteger();

  // Guarded by the lock under demonstration, and by nothing else.
  private @Nullable Node head;
  private int pushes;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Subject<?> lock = cast.newLock();
    int threads = cast.readers + cast.writers;
    UsageException.requireRange(
        "--loops for " + threads + " threads", loops, 0, MOST_OPERATIONS / Math.max(1, threads));

    printRow("thread", "role", "action", "value");
    Phaser gate = new Phaser(threads);
    for (int number = 1; number <= Math.max(cast.readers, cast.writers); number++) {
      String reader = "R" + number;
      String writer = "W" + number;
      if (number <= cast.readers) {
        cast.start(reader, () -> repeat(gate, () -> lock.read(() -> sum(reader))));
      }
      if (number <= cast.writers) {
        cast.start(writer, () -> repeat(gate, () -> lock.write(() -> push(writer))));
      }
    }
    cast.awaitAll();

    PrintWriter out = spec.commandLine().getOut();
    int sums = cast.readers * loops;
    if (wrongSums.get() > 0 || pushes != cast.writers * loops) {
      out.println(
          "FAILED: "
              + wrongSums
              + " of "
              + sums
              + " sums wrong, "
              + pushes
              + " of "
              + cast.writers * loops
              + " pushes counted.");
      return ExitCode.SOFTWARE;
    }
    out.println(
        pushes + " pushes and " + sums + " sums: every sum was right for the writes so far.");
    return ExitCode.OK;
  }

  private void repeat(Phaser gate, Runnable operation) {
    gate.arriveAndAwaitAdvance();
    for (int loop = 0; loop < loops; loop++) {
      operation.run();
    }
  }

  private void push(String writer) {
    int value = pushes + 1;
    head = new Node(value, head);
    // Printed halfway through the write, which gives a faulty lock time to show it.
    printRow(writer, "writer", "push", String.valueOf(value));
    pushes = value;
  }

  private void sum(String reader) {
    long sum = 0;
    for (Node node = head; node != null; node = node.next()) {
      sum += node.value();
    }
    long expected = (long) pushes * (pushes + 1) / 2;
    if (sum != expected) {
      wrongSums.incrementAndGet();
    }
    String value = sum == expected ? String.valueOf(sum) : sum + " WRONG, expected " + expected;
    printRow(reader, "reader", "sum", value);
  }

  private void printRow(String thread, String role, String action, String value) {
    spec.commandLine()
        .getOut()
        .println(String.format("%-7s %-7s %-7s %s", thread, role, action, value));
  }
}
