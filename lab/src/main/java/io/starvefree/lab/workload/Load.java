package io.starvefree.lab.workload;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Workers on new locks, ready for one run.
 *
 * @param workers one for each thread, a {@link Requester} included
 * @param addsUp checks the shared data against the workers' own counts, once all have finished
 * @param otherwise says what is wrong if it does not add up
 */
public record Load(List<? extends Worker> workers, BooleanSupplier addsUp, String otherwise) {

  /**
   * Sets up a workload. Only the hot loop minds {@code timed}, and only it and a service the rate.
   */
  public static Load of(
      LockEntry lock, Idle idle, Shape shape, Mix mix, int threads, boolean timed, long rate) {
    Supplier<Subject<?>> locks = () -> Subject.of(lock, idle);
    return switch (shape.workload()) {
      case LOOP -> loop(locks.get(), mix, threads, timed, rate);
      case CACHE -> CacheWorker.load(locks, shape.stripes(), mix, threads);
      case MUTEX -> MutexWorker.load(locks, shape, mix, threads);
      case QUEUE -> QueueWorker.load(locks.get(), shape, mix);
      case POOL -> PoolWorker.load(lock.create(idle, shape.permits()), shape, mix, threads);
      case SERVICE -> {
        Mix hold = new Mix(mix.writePercent(), mix.holdRounds(), 0);
        Load holders =
            shape.permits() > 0
                ? PoolWorker.load(lock.create(idle, shape.permits()), shape, hold, threads)
                : loop(locks.get(), hold, threads, false, 0);
        yield ServiceWorker.load(holders, mix, rate);
      }
      case REQUEST ->
          shape.request() == RequestKind.SEMAPHORE
              ? PoolWorker.load(lock.create(idle, shape.permits()), shape, mix, threads)
              : BusyWorker.load(
                  shape.request() == RequestKind.POOL ? locks.get().asPool() : locks.get(),
                  shape.request() != RequestKind.READ,
                  mix,
                  threads);
    };
  }

  private static <L> Load loop(Subject<L> lock, Mix mix, int threads, boolean timed, long rate) {
    SharedPair pair = new SharedPair();
    long start = System.nanoTime();
    List<Client<L>> clients =
        several(
            threads,
            index ->
                timed
                    ? new TimedClient<>(lock, pair, mix, index, threads, rate, start)
                    : Client.untimed(lock, pair, mix, index));
    return new Load(
        clients,
        () -> Client.wereExcluded(clients, pair),
        "a writer shared the lock with another thread");
  }

  static <T> List<T> several(int count, IntFunction<T> make) {
    return IntStream.range(0, count).mapToObj(make).toList();
  }
}
