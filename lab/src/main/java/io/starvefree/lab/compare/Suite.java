package io.starvefree.lab.compare;

import static io.starvefree.lab.workload.Workload.CACHE;
import static io.starvefree.lab.workload.Workload.MUTEX;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.workload.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The twelve loads of {@code --suite}, and the policies that it compares. */
final class Suite {
  /** One policy, as a lock of each kind. */
  private record Policy(String name, List<String> locks) {}

  private static final List<Policy> POLICIES =
      List.of(
          new Policy("default", List.of("starvefree", "starvefree-mutex", "starvefree-semaphore")),
          new Policy(
              "throughput",
              List.of(
                  "starvefree-throughput",
                  "starvefree-mutex-throughput",
                  "starvefree-semaphore-throughput")),
          jdk("JDK fair", Kind::fairPeer),
          jdk("JDK unfair", Kind::unfairPeer));

  private record Entry(Shape shape, int threads, int writePercent, String hold, String think) {}

  private static final List<Entry> LOADS =
      List.of(
          new Entry(Shape.striped(CACHE, 1), 4, 10, "0", "1us"),
          new Entry(Shape.striped(CACHE, 1), 16, 10, "0", "1us"),
          new Entry(Shape.striped(CACHE, 1), 64, 10, "0", "10us"),
          new Entry(Shape.striped(CACHE, 1), 200, 1, "0", "20us"),
          new Entry(Shape.striped(MUTEX, 1), 2, 100, "200ns", "1us"),
          new Entry(Shape.striped(MUTEX, 1), 16, 100, "200ns", "1us"),
          new Entry(Shape.striped(MUTEX, 1), 64, 100, "1us", "20us"),
          new Entry(Shape.queue(1, 1, 1_024), 2, 100, "0", "200ns"),
          new Entry(Shape.queue(4, 4, 1_024), 8, 100, "0", "1us"),
          new Entry(Shape.queue(1, 16, 64), 17, 100, "0", "5us"),
          new Entry(Shape.pool(4), 16, 100, "1us", "1us"),
          new Entry(Shape.pool(8), 64, 100, "5us", "10us"));

  private Suite() {}

  private static Policy jdk(String name, Function<Kind, String> peer) {
    return new Policy(name, Arrays.stream(Kind.values()).map(peer).toList());
  }

  static List<Cell> cells(double nanosPerRound) {
    return LOADS.stream()
        .map(
            load ->
                new Cell(
                    load.threads(),
                    load.writePercent(),
                    Effort.parse("--hold", load.hold(), nanosPerRound),
                    Effort.parse("--think", load.think(), nanosPerRound),
                    load.shape()))
        .toList();
  }

  /** Names every lock of every policy. */
  static List<String> locks() {
    return POLICIES.stream().flatMap(policy -> policy.locks().stream()).toList();
  }

  /** Gives the means of each policy that was run. A lock of no policy stands for itself. */
  static List<Means> means(List<Row> rows) {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      groups.computeIfAbsent(policyOf(row.lock()), policy -> new ArrayList<>()).add(row);
    }
    return groups.entrySet().stream()
        .map(group -> Means.of(group.getKey(), group.getValue()))
        .toList();
  }

  private static String policyOf(String lock) {
    return POLICIES.stream()
        .filter(policy -> policy.locks().contains(lock))
        .map(Policy::name)
        .findFirst()
        .orElse(lock);
  }
}
