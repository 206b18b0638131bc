package io.starvefree.tests.exhaustion;

/** Fills the stack, climbs back by some frames, and acts in the little room that leaves. */
public final class Descent implements Runnable {
  private final Runnable action;
  private int framesToClimb;
  private volatile boolean overflowed;

  public Descent(int height, Runnable action) {
    framesToClimb = height;
    this.action = action;
  }

  /** Descends on the caller's stack, and tells whether the action overflowed it. */
  static boolean overflows(int height, Runnable action) {
    Descent descent = new Descent(height, action);
    descent.run();
    return descent.overflowed;
  }

  public boolean overflowed() {
    return overflowed;
  }

  @Override
  @SuppressWarnings("InfiniteRecursion") // It is meant to fill the stack.
  public void run() {
    try {
      run();
    } catch (StackOverflowError bottom) {
      // The climb starts here.
    }
    if (framesToClimb-- == 0) {
      try {
        action.run();
      } catch (StackOverflowError e) {
        overflowed = true;
      }
    }
  }
}
