package io.starvefree.park.internal.futures;

/**
 * Overflows the stack now, with nothing changed, if it has no room for the library's own steps. No
 * recovery could mend an overflow between two of those steps, since it would need the same room.
 */
public final class Headroom {
  /** So many frames take more stack than the steps of a combiner, or of giving permits back. */
  public static final int FRAMES = 40;

  private Headroom() {}

  public static void require(int frames) {
    descend(frames, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /** The arguments make each frame large, which costs less than making many small ones. */
  @SuppressWarnings({"UnusedVariable", "TooManyParameters"})
  private static void descend(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l,
      long m,
      long n,
      long o,
      long p) {
    if (frames > 0) {
      descend(frames - 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }
  }
}
