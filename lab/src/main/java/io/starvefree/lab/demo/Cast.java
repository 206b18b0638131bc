package io.starvefree.lab.demo;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.workload.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import picocli.CommandLine.Option;

/** The options that both demonstrations take, and the threads that they start. */
final class Cast {
  private static final int MOST_OF_EACH = 2_000;

  @Option(names = "--readers", paramLabel = "N", description = "Reading threads. Default: 10.")
  int readers = 10;

  @Option(names = "--writers", paramLabel = "N", description = "Writing threads. Default: 10.")
  int writers = 10;

  @Option(
      names = "--lock",
      paramLabel = "NAME",
      description = "A name from 'starvefree list'. Default: starvefree.")
  private String lock = "starvefree";

  private final List<FutureTask<?>> started = new ArrayList<>();

  /** Checks the options and makes the lock. */
  Subject<?> newLock() {
    UsageException.requireRange("--readers", readers, 0, MOST_OF_EACH);
    UsageException.requireRange("--writers", writers, 0, MOST_OF_EACH);
    return Subject.of(LockNames.find(lock), Idle.DEFAULT);
  }

  Thread start(String name, Runnable part) {
    FutureTask<?> task = new FutureTask<>(part, null);
    started.add(task);
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  void awaitAll() throws InterruptedException, ExecutionException {
    for (FutureTask<?> task : started) {
      task.get();
    }
  }
}
