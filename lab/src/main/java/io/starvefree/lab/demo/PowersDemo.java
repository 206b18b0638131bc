package io.starvefree.lab.demo;

import io.starvefree.lab.workload.Subject;
import java.math.BigInteger;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * {@code starvefree demo powers}. The command holds the write lock while the threads queue one by
 * one. Once it lets go, the order of the output comes from the lock alone.
 */
@Command(
    name = "powers",
    description = "Reader 1, writer 1, reader 2... queue up, and writer i sets a value to 2^i.")
final class PowersDemo implements Callable<Integer> {
  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(100);

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private Cast cast = new Cast();

  /** Guarded by the lock under demonstration. */
  private BigInteger resource = BigInteger.ONE;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Subject<?> lock = cast.newLock();
    lock.write(() -> lineUp(lock));
    cast.awaitAll();
    return ExitCode.OK;
  }

  private void lineUp(Subject<?> lock) {
    for (int next = 1; next <= Math.max(cast.readers, cast.writers); next++) {
      int number = next;
      String reader = "Reader " + number;
      String writer = "Writer " + number;
      if (number <= cast.readers) {
        awaitWaiting(cast.start(reader, () -> lock.read(() -> say(reader, "reads"))));
      }
      if (number <= cast.writers) {
        awaitWaiting(cast.start(writer, () -> lock.write(() -> write(writer, number))));
      }
    }
  }

  private void write(String writer, int exponent) {
    resource = BigInteger.TWO.pow(exponent);
    say(writer, "modifies");
  }

  /** Takes the name, because a lock may run one thread's section on another. */
  private void say(String name, String verb) {
    spec.commandLine().getOut().println(name + " " + verb + " resource as " + resource);
  }

  /**
   * Every lock in the catalogue takes its place in line before it first sleeps, the spinning ones
   * included, and the thread does nothing else that could put it to sleep.
   */
  private static void awaitWaiting(Thread thread) {
    while (thread.getState() == Thread.State.RUNNABLE) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
