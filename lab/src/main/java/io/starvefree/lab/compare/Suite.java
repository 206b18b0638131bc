package io.starvefree.lab.compare;

import static io.starvefree.lab.workload.Workload.CACHE;
import static io.starvefree.lab.workload.Workload.MUTEX;

import io.starvefree.lab.workload.Request;
import io.starvefree.lab.workload.Shape;
import java.util.List;
import java.util.stream.Stream;

/** The fixed loads of {@code --suite} and of {@code --cold}. */
final class Suite {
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
          request(Request.MUTEX, 1, "10us", "200ns"),
          request(Request.MUTEX, 4, "50us", "1us"),
          request(Request.MUTEX, 4, "1us", "1us"),
          request(Request.READ, 1, "50us", "200ns"),
          request(Request.WRITE, 2, "200us", "200ns"),
          request(Request.SEMAPHORE, 4, "20us", "200ns"));

  private static final List<Recipe> COLD =
      List.of(
          new Recipe(Shape.striped(CACHE, 1), 64, 10, "0", "10us"),
          new Recipe(Shape.striped(MUTEX, 1), 64, 100, "1us", "20us"),
          new Recipe(Shape.pool(2), 32, 100, "200ns", "5us"),
          new Recipe(Shape.queue(4, 4, 1_024), 8, 100, "0", "1us"),
          new Recipe(Shape.striped(MUTEX, 1), 16, 100, "200ns", "1us"));

  private Suite() {}

  private static Recipe request(Request request, int threads, String hold, String think) {
    return new Recipe(
        Shape.requesting(request, 2), threads, request.busyWritePercent(), hold, think);
  }

  /** The requests come last, so that they do not shape the code that the twelve loads run. */
  static List<Recipe> recipes() {
    return Stream.concat(LOADS.stream(), REQUESTS.stream()).toList();
  }

  static List<Recipe> coldRecipes() {
    return COLD;
  }
}
