package io.starvefree.lab.workload;

/**
 * A lock and the data that it guards. Every operation reads this object, so it is padded away from
 * both.
 *
 * @param <L> the type of the lock's sides
 * @param <D> the type of the data
 */
abstract class Stripe<L, D> extends Padding {
  final D data;
  private final Access<L> access;
  private final L readSide;
  private final L writeSide;

  private Stripe(Subject<L> lock, D data) {
    this.data = data;
    this.access = lock.access();
    this.readSide = lock.readSide();
    this.writeSide = lock.writeSide();
  }

  static <L, D> Stripe<L, D> of(Subject<L> lock, D data) {
    return new Padded<>(lock, data);
  }

  final long read(Section section, long state) {
    return access.read(readSide, section, state);
  }

  final long write(Section section, long state) {
    return access.write(writeSide, section, state);
  }

  @SuppressWarnings("UnusedVariable") // The fields are the padding.
  private static final class Padded<L, D> extends Stripe<L, D> {
    long r00, r01, r02, r03, r04, r05, r06, r07, r08, r09, r10, r11, r12, r13, r14, r15;

    Padded(Subject<L> lock, D data) {
      super(lock, data);
    }
  }
}
