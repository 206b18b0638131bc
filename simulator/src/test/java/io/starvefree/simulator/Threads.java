package io.starvefree.simulator;

/** Starts the threads of a simulated test. */
final class Threads {
  private Threads() {}

  interface Body {
    void run() throws Exception;
  }

  static Thread start(Body body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } catch (Exception e) {
                throw new AssertionError(e);
              }
            });
    thread.start();
    return thread;
  }

  static void race(Body first, Body second) throws InterruptedException {
    Thread one = start(first);
    Thread other = start(second);
    one.join();
    other.join();
  }
}
