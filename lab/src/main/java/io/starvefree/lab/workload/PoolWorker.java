package io.starvefree.lab.workload;

import io.starvefree.core.CountingSemaphore;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

/** The pool: every operation holds one permit of a semaphore for the hold's work. */
final class PoolWorker extends ProgramWorker<PoolWorker.Borrowers> {
  private final long permits;
  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private PoolWorker(Stripe<?, Borrowers> pool, int permits, Mix mix, int index) {
    super(List.of(pool), mix, index);
    this.permits = permits;
  }

  static Load load(Object semaphore, Shape shape, Mix mix, int threads) {
    Stripe<?, Borrowers> pool = Stripe.of(Subject.around(semaphore), new Borrowers());
    List<Worker> workers =
        new ArrayList<>(
            Load.several(threads, index -> new PoolWorker(pool, shape.permits(), mix, index)));
    if (shape.request() != null) {
      workers.add(new Requester(pool, true, () -> pool.data.visit() <= shape.permits(), threads));
    }
    return new Load(
        workers,
        () -> available(semaphore) == shape.permits(),
        "the pool ended with more or fewer permits than it began with");
  }

  private static int available(Object semaphore) {
    return semaphore instanceof Semaphore jdk
        ? jdk.availablePermits()
        : ((CountingSemaphore) semaphore).availablePermits();
  }

  @Override
  public long write(long state) {
    if (stripe.data.add(1) > permits) {
      report("more threads were in the pool than it has permits");
    }
    long next = Work.spin(state, holdRounds);
    stripe.data.add(-1);
    return next;
  }

  /** Counts the threads in the pool. */
  static final class Borrowers extends Padding {
    private static final VarHandle COUNT = SharedPair.field(MethodHandles.lookup(), "count");

    long count;
    long q00, q01, q02, q03, q04, q05, q06, q07, q08, q09, q10, q11, q12, q13, q14, q15;

    long add(long change) {
      return (long) COUNT.getAndAdd(this, change) + change;
    }

    /** Enters and leaves, and gives the number that were inside. */
    long visit() {
      long inside = add(1);
      add(-1);
      return inside;
    }
  }
}
