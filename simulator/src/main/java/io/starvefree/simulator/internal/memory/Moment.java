package io.starvefree.simulator.internal.memory;

/** All that a thread knew at one step, such as when it left a monitor or ended a constructor. */
public final class Moment {
  /** Before any step. */
  public static final Moment NONE = new Moment(Clocks.NONE, Hearsay.Origin.FIRST_VALUE);

  final int[] known;
  final Hearsay.Origin origin;

  Moment(int[] known, Hearsay.Origin origin) {
    this.known = known;
    this.origin = origin;
  }
}
