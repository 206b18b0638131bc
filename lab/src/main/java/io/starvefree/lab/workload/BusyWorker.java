package io.starvefree.lab.workload;

import java.util.ArrayList;
import java.util.List;

/**
 * A busy thread beside a {@link Requester}, on a mutex, a reader-writer lock or an {@link
 * ItemPool}.
 */
final class BusyWorker extends ProgramWorker<SharedPair> {
  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private BusyWorker(Stripe<?, SharedPair> lock, Mix mix, int index) {
    super(List.of(lock), mix, index);
  }

  /** The mix must have only reads or only writes. */
  static Load load(Subject<?> subject, boolean requestWrites, Mix mix, int threads) {
    SharedPair pair = new SharedPair();
    Stripe<?, SharedPair> lock = Stripe.of(subject, pair);
    List<BusyWorker> busy = Load.several(threads, index -> new BusyWorker(lock, mix, index));
    Requester requester =
        new Requester(lock, requestWrites, () -> visit(pair, requestWrites), threads);
    List<Worker> all = new ArrayList<>(busy);
    all.add(requester);
    return new Load(
        all,
        () ->
            pair.second()
                == (mix.writePercent() > 0 ? busy.stream().mapToLong(Worker::operations).sum() : 0)
                    + (requestWrites ? requester.operations() : 0),
        "the count under the lock differs from the number of writes");
  }

  /** The request's section. Tells whether it found no write in progress. */
  private static boolean visit(SharedPair pair, boolean writes) {
    long count = pair.first();
    boolean whole = pair.second() == count;
    if (writes) {
      pair.setFirst(count + 1);
      pair.setSecond(count + 1);
    }
    return whole;
  }

  @Override
  long useLock(long state) {
    return rollsWrite() ? stripe.write(this, state) : stripe.read(this, state);
  }

  @Override
  public long read(long state) {
    long seen = stripe.data.first();
    long next = Work.spin(state, holdRounds);
    if (stripe.data.second() != seen) {
      report("a writer shared the lock with a reader");
    }
    return next;
  }

  @Override
  public long write(long state) {
    long count = stripe.data.first() + 1;
    stripe.data.setFirst(count);
    long next = Work.spin(state, holdRounds);
    stripe.data.setSecond(count);
    return next;
  }
}
