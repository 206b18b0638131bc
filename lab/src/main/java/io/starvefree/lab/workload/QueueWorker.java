package io.starvefree.lab.workload;

import java.util.List;

/** The queue: a producer's operation is one put, and a consumer's is one take. */
final class QueueWorker extends ProgramWorker<BoundedBuffer> {
  /** Negative for a producer. */
  private final long consumerNumber;

  /** The sum of the items put, less those taken. It may wrap around. */
  private long balance;

  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  private QueueWorker(Stripe<?, BoundedBuffer> queue, int producers, Mix mix, int index) {
    super(List.of(queue), mix, index);
    this.consumerNumber = (long) index - producers;
  }

  static Load load(Subject<?> lock, Shape shape, Mix mix) {
    Stripe<?, BoundedBuffer> queue = Stripe.of(lock, BoundedBuffer.on(lock, shape.capacity()));
    List<QueueWorker> workers =
        Load.several(
            shape.producers() + shape.consumers(),
            index -> new QueueWorker(queue, shape.producers(), mix, index));
    return new Load(
        workers,
        () -> workers.stream().mapToLong(worker -> worker.balance).sum() == queue.data.sum(),
        "the queue lost an item or gave one out twice");
  }

  /** The first worker to stop releases those that wait for it. */
  @Override
  public void run() {
    super.run();
    stripe.write(Section.of(stripe.data::close), 0);
  }

  @Override
  public long write(long state) {
    try {
      BoundedBuffer buffer = stripe.data;
      boolean produces = consumerNumber < 0;
      if (!(produces ? buffer.awaitRoom() : buffer.awaitItem())) {
        return state;
      }
      long turn = buffer.startTurn();
      long next = Work.spin(state, holdRounds);
      if (produces) {
        produce(buffer);
      } else {
        consume(buffer);
      }
      if (buffer.lastTurn() != turn) {
        report("two threads were in the queue at once");
      }
      return next;
    } catch (InterruptedException e) {
      throw new IllegalStateException("await threw, though nobody interrupted the thread", e);
    }
  }

  private void produce(BoundedBuffer buffer) {
    long item = roll() | 1;
    balance += item;
    if (!buffer.put(item)) {
      report("a put overwrote an item in the queue");
    }
  }

  private void consume(BoundedBuffer buffer) {
    long item = buffer.take();
    balance -= item;
    if (item == 0) {
      report("a take found its slot in the queue empty");
    }
  }
}
