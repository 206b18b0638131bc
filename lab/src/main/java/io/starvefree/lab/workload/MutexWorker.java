package io.starvefree.lab.workload;

import java.util.List;
import java.util.function.Supplier;

/** The mutex: every operation adds one to a pair of counts, with the hold's work between them. */
final class MutexWorker extends ProgramWorker<SharedPair> {
  private final long stripes;

  /** One if the low stripes are hottest. It is a long so that it lies before the padding. */
  private final long skewed;

  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private MutexWorker(List<Stripe<?, SharedPair>> stripes, boolean skewed, Mix mix, int index) {
    super(stripes, mix, index);
    this.stripes = stripes.size();
    this.skewed = skewed ? 1 : 0;
  }

  static Load load(Supplier<Subject<?>> locks, Shape shape, Mix mix, int threads) {
    List<Stripe<?, SharedPair>> stripes =
        Load.several(shape.stripes(), index -> Stripe.of(locks.get(), new SharedPair()));
    List<MutexWorker> workers =
        Load.several(threads, at -> new MutexWorker(stripes, shape.skewed(), mix, at));
    return new Load(
        workers,
        () ->
            stripes.stream().mapToLong(stripe -> stripe.data.second()).sum()
                == workers.stream().mapToLong(Worker::operations).sum(),
        "the count under the mutex differs from the number of operations");
  }

  @Override
  long useLock(long state) {
    turnTo(skewed == 0 ? rollBelow((int) stripes) : rollLowStripe());
    return stripe.write(this, state);
  }

  /** Squares a random fraction, so that the lowest quarter of the stripes gets half the turns. */
  private int rollLowStripe() {
    long fraction = rollBelow(1 << 16);
    return (int) ((fraction * fraction * stripes) >>> 32);
  }

  @Override
  public long write(long state) {
    SharedPair pair = stripe.data;
    long count = pair.first() + 1;
    pair.setFirst(count);
    long next = Work.spin(state, holdRounds);
    if (pair.first() != count) {
      report("two threads held the mutex at once");
    }
    pair.setSecond(count);
    return next;
  }
}
