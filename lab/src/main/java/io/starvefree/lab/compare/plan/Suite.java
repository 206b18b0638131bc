package io.starvefree.lab.compare.plan;

import static io.starvefree.lab.workload.Workload.CACHE;
import static io.starvefree.lab.workload.Workload.MUTEX;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import java.util.List;
import java.util.stream.Stream;

/** The fixed loads of {@code --suite} and of {@code --cold}. */
public final class Suite {
  private static final List<Recipe> LOADS =
      List.of(
          new Recipe(Shape.striped(CACHE, 1), 4, 10, "0", "1us"),
          new Recipe(Shape.striped(CACHE, 1), 16, 10, "0", "1us"),
          new Recipe(Shape.striped(CACHE, 1), 64, 10, "0", "10us"),
          new Recipe(Shape.striped(CACHE, 1), 200, 1, "0", "20us"),
          new Recipe(Shape.striped(MUTEX, 1), 2, 100, "200ns", "1us"),
          new Recipe(Shape.striped(MUTEX, 1), 16, 100, "200ns", "1us"),
          new Recipe(Shape.striped(MUTEX, 1), 64, 100, "1us", "20us"),
          new Recipe(Shape.queue(1, 1, 1_024), 2, 100, "0", "200ns"),
          new Recipe(Shape.queue(4, 4, 1_024), 8, 100, "0", "1us"),
          new Recipe(Shape.queue(1, 16, 64), 17, 100, "0", "5us"),
          new Recipe(Shape.pool(4), 16, 100, "1us", "1us"),
          new Recipe(Shape.pool(8), 64, 100, "5us", "10us"));

  private static final List<Recipe> REQUESTS =
      List.of(
          request(RequestKind.MUTEX, 1, "10us", "200ns"),
          request(RequestKind.MUTEX, 4, "50us", "1us"),
          request(RequestKind.MUTEX, 4, "1us", "1us"),
          request(RequestKind.READ, 1, "50us", "200ns"),
          request(RequestKind.WRITE, 2, "200us", "200ns"),
          request(RequestKind.SEMAPHORE, 4, "20us", "200ns"));

  private static final Recipe SERVICE =
      new Recipe(Shape.service(Kind.MUTEX, 0), 32, 100, "10us", "30us");

  private static final List<Recipe> COLD =
      List.of(
          new Recipe(Shape.striped(CACHE, 1), 64, 10, "0", "10us"),
          new Recipe(Shape.striped(MUTEX, 1), 64, 100, "1us", "20us"),
          new Recipe(Shape.pool(2), 32, 100, "200ns", "5us"),
          new Recipe(Shape.queue(4, 4, 1_024), 8, 100, "0", "1us"),
          new Recipe(Shape.striped(MUTEX, 1), 16, 100, "200ns", "1us"));

  private Suite() {}

  private static Recipe request(RequestKind request, int threads, String hold, String think) {
    return new Recipe(
        Shape.requesting(request, 2), threads, request.busyWritePercent(), hold, think);
  }

  /**
   * The requests and the service come last, so that they do not shape the code that the twelve
   * loads run.
   */
  public static List<Recipe> recipes() {
    return Stream.of(LOADS, REQUESTS, List.of(SERVICE)).flatMap(List::stream).toList();
  }

  public static List<Recipe> coldRecipes() {
    return COLD;
  }
}
