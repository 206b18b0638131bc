package io.starvefree.simulator;

/** Starts the threads of a simulated test. */
final class Threads {
  private Threads() {}

  interface Body {
    void run() throws Exception;
  }

  static Thread start(Body body) {
    return start(body, false);
  }

  static void startDaemon(Body body) {
    start(body, true);
  }

  private static Thread start(Body body, boolean isDaemon) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } catch (Exception e) {
                throw new AssertionError(e);
              }
            });
    if (isDaemon) {
      thread.setDaemon(true);
    }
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
