package io.starvefree.tests.park.differential;

import static io.starvefree.tests.park.differential.Move.Rest.IN_LINE;
import static io.starvefree.tests.park.differential.Move.Rest.NOWHERE;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.tests.park.differential.Move.Admissible;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/** The moves of a semaphore, with counts from -1 to 3. */
final class SemaphoreDialect extends Dialect {
  private final Jdk.FairSemaphore reference;

  SemaphoreDialect(Jdk.FairSemaphore reference, CountingSemaphore ours, Cast cast) {
    super(reference, ours, cast);
    this.reference = reference;
  }

  @Override
  List<String> monitors() {
    return List.of(
        "availablePermits", "getQueueLength", "hasQueuedThreads", "getQueuedThreads", "isFair");
  }

  @Override
  List<Move> moves(Random random) {
    int count = random.nextInt(5) - 1;
    Admissible one = () -> reference.availablePermits() >= 1;
    Admissible several = () -> reference.availablePermits() >= count;
    // A listed difference: these take nothing while anyone waits.
    IntPredicate nobodyWaits = actor -> line().isEmpty();
    return List.of(
        call("acquire").waiting(IN_LINE, NOWHERE, one),
        call("acquire", count).waiting(IN_LINE, NOWHERE, several),
        call("acquireUninterruptibly").waiting(IN_LINE, IN_LINE, one),
        call("acquireUninterruptibly", count).waiting(IN_LINE, IN_LINE, several),
        call("tryAcquire", 1L, HOURS).waiting(IN_LINE, NOWHERE, one),
        call("tryAcquire", count, 1L, HOURS).waiting(IN_LINE, NOWHERE, several),
        call("tryAcquire", 0L, HOURS),
        call("tryAcquire", count, 50L, MICROSECONDS),
        call("tryAcquire").onlyIf(nobodyWaits),
        call("tryAcquire", count).onlyIf(nobodyWaits),
        call("drainPermits").onlyIf(nobodyWaits),
        call("reducePermits", count),
        call("release"),
        call("release", 2),
        call("release", 3),
        call("release", count));
  }

  @Override
  void windDown(int actor, BiConsumer<Integer, Move> play) {
    play.accept(actor, call("release"));
  }

  private static Move call(String name, Object... arguments) {
    return Move.of(name + " " + Arrays.toString(arguments), twin -> twin.call(name, arguments));
  }
}
