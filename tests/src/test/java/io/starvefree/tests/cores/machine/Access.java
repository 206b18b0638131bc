package io.starvefree.tests.cores.machine;

/** The kinds of memory access that differ in cost. */
public enum Access {
  READ(Costs.HIT),

  /** A plain, opaque or releasing write. */
  WRITE(Costs.HIT),

  /** A volatile write or an atomic update, whether or not it succeeds. */
  ATOMIC(Costs.ATOMIC_HIT);

  final double costOfHit;

  Access(double costOfHit) {
    this.costOfHit = costOfHit;
  }
}
