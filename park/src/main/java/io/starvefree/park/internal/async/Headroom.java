package io.starvefree.park.internal.async;

/**
 * Overflows the stack before permits are taken, rather than while they are being given back. A loop
 * of work that is complete at once recurses, so it does reach the end of the stack.
 */
final class Headroom {
  /** These frames are as small as any, and must outweigh the dozen that give the permits back. */
  private static final int FRAMES = 128;

  private Headroom() {}

  static void require() {
    descend(FRAMES);
  }

  private static void descend(int frames) {
    if (frames > 0) {
      descend(frames - 1);
    }
  }
}
