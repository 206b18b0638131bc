package io.starvefree.tests.soak;

import io.starvefree.core.Fairness;
import io.starvefree.lab.cli.Times;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A seeded random mix of every operation on every primitive, on real threads. The seed fixes each
 * round's setting and each thread's operations. It cannot fix how the threads interleave.
 */
class SoakTest {
  private static final Duration DURATION = Times.parse(System.getProperty("soak.duration", "5s"));
  private static final long SEED = Long.parseLong(System.getProperty("soak.seed", "0"));

  /** The main lock has by far the most states, so it gets about half of the rounds. */
  private static final int ROUNDS_PER_POLICY = 5;

  private record Entry(String name, Function<SplittableRandom, Workload> factory) {}

  @Test
  @Timeout(value = 2, unit = TimeUnit.DAYS) // Each round watches for a stall.
  void invariantsHoldAndNobodyStalls() throws InterruptedException {
    List<Entry> entries = entries();
    SplittableRandom seeds = new SplittableRandom(SEED);
    long start = System.nanoTime();
    long operations = 0;
    int round = 0;
    // However slow the machine, every primitive gets a round.
    for (; round < entries.size() || System.nanoTime() - start < DURATION.toNanos(); round++) {
      Entry entry = entries.get(round % entries.size());
      SplittableRandom random = seeds.split();
      try {
        operations += new Round(entry.factory().apply(random), random).play();
      } catch (AssertionError e) {
        throw new AssertionError(entry.name() + ", in round " + round + " of seed " + SEED, e);
      }
    }
    System.out.printf("Soak with seed %d: %,d rounds, %,d operations%n", SEED, round, operations);
  }

  private static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Primitive primitive : Primitives.where(each -> each.kind() != Primitive.Kind.SEMAPHORE)) {
      entries.add(new Entry(primitive.name(), random -> on(primitive.factory().get(), random)));
    }
    for (Primitives.SemaphoreType type : Primitives.semaphores()) {
      entries.add(new Entry(type.name(), random -> new SemaphoreWorkload(type.factory(), random)));
    }
    entries.addAll(Collections.nCopies(3, new Entry("CombiningLock", CombiningWorkload::new)));
    for (Fairness policy :
        List.of(
            Fairness.fifo(),
            Fairness.standard(),
            Fairness.throughput(),
            Fairness.bounded(1, Duration.ofHours(1)),
            Fairness.bounded(3, Duration.ofHours(1)),
            Fairness.bounded(100, Duration.ofNanos(20_000)),
            Fairness.bounded(Integer.MAX_VALUE, Duration.ofHours(1)))) {
      Entry entry =
          new Entry(
              "StarveFreeReadWriteLock, " + policy,
              random -> on(new StarveFreeReadWriteLock(policy), random));
      entries.addAll(Collections.nCopies(ROUNDS_PER_POLICY, entry));
      entries.add(
          new Entry(
              "StarveFreeSemaphore, " + policy, random -> new PermitWorkload(policy, random)));
    }
    return entries;
  }

  private static Workload on(Object lock, SplittableRandom random) {
    if (lock instanceof StarveFreeReadWriteLock main) {
      return new MainLockWorkload(main, random);
    }
    return lock instanceof ReadWriteLock both
        ? new LockWorkload(both.readLock(), both.writeLock(), random)
        : new LockWorkload((Lock) lock, (Lock) lock, random);
  }
}
