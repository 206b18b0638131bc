package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.compare.SetOptions.LoadSet;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Percent;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Work;
import io.starvefree.lab.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code compare} that say what the threads do. */
final class WorkloadOptions {
  private static final int MOST_PLATFORM_THREADS = 10_000;
  private static final int MOST_VIRTUAL_THREADS = 50_000;
  private static final int MOST_CAPACITY = 1_000_000;
  private static final int MOST_PERMITS = 50_000;
  static final int MOST_CELLS = 400;
  private static final List<String> SWEPT_HOLDS =
      List.of("0", "100ns", "1us", "10us", "100us", "1ms");

  @Option(
      names = "--workload",
      split = ",",
      paramLabel = "NAME",
      description = "loop, cache, mutex, queue, pool, request or service. Default: loop.")
  private @Nullable List<Workload> workloads;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Thread counts. Default: 1,2,8,64 in the loop.")
  private @Nullable List<String> threads;

  @Option(
      names = "--write-percent",
      split = ",",
      paramLabel = "N",
      description =
          "Loop, cache and service: shares of operations that write. Default: 10, or 100 in a loop with no reader-writer lock.")
  private @Nullable List<String> writePercents;

  @Option(
      names = "--hold",
      split = ",",
      paramLabel = "WORK",
      description =
          "Work inside the lock: times (0, 15ns, 1us) or xorshift rounds. Default: 8r in the loop.")
  private @Nullable List<String> holds;

  @Option(
      names = "--think",
      split = ",",
      paramLabel = "WORK",
      description =
          "Work between operations, likewise. Default: 16r in the loop, 200ns beside a request, 30us in a service, else 1us.")
  private @Nullable List<String> thinks;

  @Option(
      names = "--stripes",
      split = ",",
      paramLabel = "N",
      description = "Cache and mutex: locks to spread the load over. Default: 1.")
  private @Nullable List<String> stripes;

  @Option(names = "--skewed", description = "Mutex: take the low stripes most often.")
  private boolean skewed;

  @Option(
      names = "--producers",
      split = ",",
      paramLabel = "N",
      description = "Queue: threads that put. Default: 4.")
  private @Nullable List<String> producers;

  @Option(
      names = "--consumers",
      split = ",",
      paramLabel = "N",
      description = "Queue: threads that take. Default: 4.")
  private @Nullable List<String> consumers;

  @Option(
      names = "--capacity",
      split = ",",
      paramLabel = "N",
      description = "Queue: the most items in it. Default: 1024.")
  private @Nullable List<String> capacities;

  @Option(
      names = "--permits",
      split = ",",
      paramLabel = "N",
      description =
          "Pool, request and service: the semaphore's permits. Default: 4 in a pool, else 1.")
  private @Nullable List<String> permits;

  @Option(
      names = "--request",
      split = ",",
      paramLabel = "WHAT",
      description =
          "Request: what it asks for: mutex, read, write, semaphore or pool. Default: all five.")
  private @Nullable List<RequestKind> requests;

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "KIND",
      description =
          "Service: what it locks: mutex, reader-writer or semaphore. Default: all three.")
  private @Nullable List<String> kinds;

  @Option(
      names = "--limit",
      paramLabel = "TIME",
      description =
          "Service without --rate: the 99th percentile to stay under. Default: 10ms, or ten times a request's own time.")
  private @Nullable Duration limit;

  @Mixin private PaceOptions pace = new PaceOptions();

  long rate() {
    return pace.rate();
  }

  boolean namesWorkload() {
    return workloads != null;
  }

  /** Tells whether the one workload named is shaped like a program. */
  boolean isProgram() {
    return workload() != Workload.LOOP;
  }

  private Workload workload() {
    if (workloads != null && workloads.size() != 1) {
      throw new UsageException("--workload takes one name, or several with --suite or --draw");
    }
    return workloads == null ? Workload.LOOP : workloads.get(0);
  }

  /** Gives every combination, fewest threads first, so that uncontended code is measured fresh. */
  List<Cell> cells(Settings settings, boolean sweep) {
    refuseMisfits(null);
    int mostThreads = mostThreads(settings);
    Workload workload = workload();
    if (workload == Workload.QUEUE && threads != null) {
      throw new UsageException("--workload queue takes --producers and --consumers, not --threads");
    }
    List<Integer> counts =
        numbers("--threads", threads, defaultThreads(settings.virtual(), sweep), 1, mostThreads);
    List<Shape> shapes = shapes(mostThreads);
    List<Double> writes = writePercents();
    List<Effort> inside = efforts("--hold", holds, sweep ? SWEPT_HOLDS : defaultHold(), settings);
    List<Effort> outside = efforts("--think", thinks, defaultThink(), settings);
    if (sweep && inside.size() < 2) {
      throw new UsageException("--sweep hold needs at least two values of --hold");
    }
    requireFewCombinations(List.of(counts, shapes, writes, inside, outside));
    List<Cell> cells = new ArrayList<>();
    for (int count : counts) {
      for (Shape shape : shapes) {
        int all = workload == Workload.QUEUE ? shape.producers() + shape.consumers() : count;
        RequestKind request = shape.request();
        double fixed = request == null ? 100 : request.busyWritePercent();
        for (double writePercent : Cell.mixesReadsAndWrites(shape) ? writes : List.of(fixed)) {
          for (Effort hold : inside) {
            outside.forEach(think -> cells.add(new Cell(all, writePercent, hold, think, shape)));
          }
        }
      }
    }
    return cells.stream().map(cell -> paced(cell, settings)).toList();
  }

  /**
   * Gives the loop for locks with no read side, which only writes unless the user says otherwise.
   */
  List<Cell> forExclusiveLocks(List<Cell> cells) {
    return writePercents == null ? cells.stream().map(Cell::onlyWriting).toList() : cells;
  }

  private Cell paced(Cell closed, Settings settings) {
    Cell cell = closed.sleeping(pace.sleepNanos());
    if (!cell.isService() || rate() > 0) {
      if (limit != null) {
        throw new UsageException(
            "--limit is for finding the highest rate, so it cannot go with --rate");
      }
      return cell.at(rate());
    } else if (settings.cold()) {
      throw new UsageException(
          "a search for the highest rate warms the JVM, so --cold needs --rate");
    } else if (limit == null) {
      return cell.searching(cell.usualLimitNanos());
    }
    Times.requireRange("--limit", limit, "1us", "1m");
    if (limit.toNanos() <= cell.operationNanos()) {
      throw new UsageException(
          "--limit must be over the "
              + Times.format((double) cell.operationNanos())
              + " that a request takes without waiting");
    }
    return cell.searching(limit.toNanos());
  }

  /** Gives the loads of a set that the options pick. */
  List<Cell> partOf(LoadSet set, Settings settings) {
    refuseMisfits(set);
    // A search would warm its JVM.
    List<Cell> all =
        Recipe.cells(set.loads(), settings.nanosPerRound()).stream()
            .filter(cell -> !(settings.cold() && cell.isSearch()))
            .toList();
    List<Workload> own = all.stream().map(cell -> cell.shape().workload()).distinct().toList();
    if (workloads != null && (workloads.isEmpty() || !own.containsAll(workloads))) {
      String names = own.stream().map(Workload::label).collect(Collectors.joining(", "));
      throw new UsageException(
          "with " + set.option() + ", --workload picks from the loads' own: " + names);
    }
    List<Cell> named =
        all.stream()
            .filter(cell -> workloads == null || workloads.contains(cell.shape().workload()))
            .toList();
    List<Integer> present = named.stream().map(Cell::threads).distinct().sorted().toList();
    List<Integer> counts = numbers("--threads", threads, present, 1, mostThreads(settings));
    if (counts.isEmpty() || !present.containsAll(counts)) {
      throw new UsageException(
          "with " + set.option() + ", --threads picks from the loads' own: " + present);
    }
    return named.stream().filter(cell -> counts.contains(cell.threads())).toList();
  }

  private static int mostThreads(Settings settings) {
    return settings.virtual() ? MOST_VIRTUAL_THREADS : MOST_PLATFORM_THREADS;
  }

  private void refuseMisfits(@Nullable LoadSet set) {
    refuseUnless(
        set,
        "--write-percent",
        writePercents != null,
        Workload.LOOP,
        Workload.CACHE,
        Workload.SERVICE);
    refuseUnless(set, "--rate", rate() > 0, Workload.LOOP, Workload.SERVICE);
    refuseUnless(set, "--sleep", pace.sleepNanos() > 0, Workload.values());
    refuseUnless(set, "--kind", kinds != null, Workload.SERVICE);
    refuseUnless(set, "--limit", limit != null, Workload.SERVICE);
    refuseUnless(set, "--hold", holds != null, Workload.values());
    refuseUnless(set, "--think", thinks != null, Workload.values());
    refuseUnless(set, "--stripes", stripes != null, Workload.CACHE, Workload.MUTEX);
    refuseUnless(set, "--skewed", skewed, Workload.MUTEX);
    refuseUnless(set, "--producers", producers != null, Workload.QUEUE);
    refuseUnless(set, "--consumers", consumers != null, Workload.QUEUE);
    refuseUnless(set, "--capacity", capacities != null, Workload.QUEUE);
    refuseUnless(
        set, "--permits", permits != null, Workload.POOL, Workload.REQUEST, Workload.SERVICE);
    refuseUnless(set, "--request", requests != null, Workload.REQUEST);
  }

  private void refuseUnless(
      @Nullable LoadSet set, String option, boolean given, Workload... takers) {
    if (given && set != null) {
      throw new UsageException(
          option
              + " cannot go with "
              + set.option()
              + (set.option().equals("--cold")
                  ? " unless --workload names a load"
                  : ", whose loads are fixed"));
    }
    if (given && !Arrays.asList(takers).contains(workload())) {
      String names = Arrays.stream(takers).map(Workload::label).collect(Collectors.joining(" or "));
      throw new UsageException(option + " needs --workload " + names);
    }
  }

  private List<Shape> shapes(int mostThreads) {
    Workload workload = workload();
    return switch (workload) {
      case LOOP, CACHE, MUTEX -> striped(workload);
      case QUEUE -> queues(mostThreads);
      case POOL ->
          numbers("--permits", permits, List.of(4), 1, MOST_PERMITS).stream()
              .map(Shape::pool)
              .toList();
      case REQUEST -> requests();
      case SERVICE -> services();
    };
  }

  private List<Shape> striped(Workload workload) {
    List<Integer> counts = numbers("--stripes", stripes, List.of(1), 1, Shape.KEYS);
    if (skewed && counts.contains(1)) {
      throw new UsageException("--skewed needs --stripes of 2 or more");
    }
    return counts.stream()
        .map(count -> skewed ? Shape.skewedMutexes(count) : Shape.striped(workload, count))
        .toList();
  }

  private List<Shape> requests() {
    List<RequestKind> asked = requests == null ? List.of(RequestKind.values()) : requests;
    if (permits != null && !asked.contains(RequestKind.SEMAPHORE)) {
      throw new UsageException("--permits needs semaphore among the values of --request");
    }
    List<Integer> sizes = numbers("--permits", permits, List.of(1), 1, MOST_PERMITS);
    return asked.stream()
        .flatMap(request -> sizes.stream().map(size -> Shape.requesting(request, size)))
        .distinct()
        .toList();
  }

  private List<Shape> services() {
    List<Kind> asked =
        kinds == null
            ? List.of(Kind.MUTEX, Kind.READ_WRITE, Kind.SEMAPHORE)
            : kinds.stream().map(Kind::parse).toList();
    if (permits != null && !asked.contains(Kind.SEMAPHORE)) {
      throw new UsageException("--permits needs semaphore among the values of --kind");
    } else if (writePercents != null && !asked.contains(Kind.READ_WRITE)) {
      throw new UsageException("--write-percent needs reader-writer among the values of --kind");
    }
    List<Integer> sizes = numbers("--permits", permits, List.of(1), 1, MOST_PERMITS);
    return asked.stream()
        .flatMap(kind -> sizes.stream().map(size -> Shape.service(kind, size)))
        .distinct()
        .toList();
  }

  private List<Shape> queues(int mostThreads) {
    List<Integer> putters = numbers("--producers", producers, List.of(4), 1, mostThreads / 2);
    List<Integer> takers = numbers("--consumers", consumers, List.of(4), 1, mostThreads / 2);
    List<Integer> sizes = numbers("--capacity", capacities, List.of(1_024), 1, MOST_CAPACITY);
    requireFewCombinations(List.of(putters, takers, sizes));
    List<Shape> shapes = new ArrayList<>();
    for (int putting : putters) {
      for (int taking : takers) {
        sizes.forEach(capacity -> shapes.add(Shape.queue(putting, taking, capacity)));
      }
    }
    return shapes;
  }

  private List<Double> writePercents() {
    if (writePercents == null) {
      return List.of(10.0);
    }
    return writePercents.stream().map(Percent::parse).distinct().sorted().toList();
  }

  private List<Integer> defaultThreads(boolean virtual, boolean sweep) {
    int processors = Math.max(2, Runtime.getRuntime().availableProcessors());
    if (virtual && workload() != Workload.REQUEST) {
      return List.of(isProgram() ? 1_000 : 10_000);
    }
    return switch (workload()) {
      case LOOP -> sweep ? List.of(processors, 4 * processors) : List.of(1, 2, 8, 64);
      case CACHE -> List.of(4, 16, 64);
      case MUTEX -> List.of(2, 16, 64);
      case QUEUE -> List.of(1); // One turn of the loop over counts: each shape has its own.
      case POOL -> List.of(16, 64);
      case REQUEST -> List.of(1, 4);
      case SERVICE -> List.of(32);
    };
  }

  private List<String> defaultHold() {
    return List.of(
        switch (workload()) {
          case LOOP -> Work.STANDARD_HOLD + "r";
          case CACHE, QUEUE -> "0";
          case MUTEX -> "200ns";
          case POOL -> "1us";
          case REQUEST -> "50us";
          case SERVICE -> "10us";
        });
  }

  private List<String> defaultThink() {
    return List.of(
        switch (workload()) {
          case LOOP -> Work.STANDARD_THINK + "r";
          case CACHE, MUTEX, QUEUE, POOL -> "1us";
          case REQUEST -> "200ns";
          case SERVICE -> "30us";
        });
  }

  private static void requireFewCombinations(List<List<?>> lists) {
    double total = lists.stream().mapToDouble(List::size).reduce(1, (some, more) -> some * more);
    UsageException.requireRange(
        "the number of combinations of --threads, --hold, --think and the other lists",
        (long) total,
        1,
        MOST_CELLS);
  }

  private static List<Integer> numbers(
      String option, @Nullable List<String> texts, List<Integer> defaults, int least, int most) {
    if (texts == null) {
      return defaults;
    }
    List<Integer> numbers = new ArrayList<>();
    for (String text : texts) {
      int number = text.strip().matches("\\d{1,9}") ? Integer.parseInt(text.strip()) : -1;
      if (number < least || number > most) {
        throw new UsageException(
            option + ": '" + text + "' is not a whole number from " + least + " to " + most);
      }
      numbers.add(number);
    }
    return numbers.stream().distinct().sorted().toList();
  }

  private static List<Effort> efforts(
      String option, @Nullable List<String> texts, List<String> defaults, Settings settings) {
    return Objects.requireNonNullElse(texts, defaults).stream()
        .map(text -> Effort.parse(option, text, settings.nanosPerRound()))
        .distinct()
        .sorted(Comparator.comparingLong(Effort::nanos))
        .toList();
  }
}
