package io.starvefree.model;

/** A thread of a scenario. Each schedule makes its own, so no thread-local state carries over. */
final class Actor extends Thread {
  private final Step script;

  /** The permit of park and unpark. Only {@link Model} touches it. */
  boolean permit;

  private Actor(Step script) {
    this.script = script;
    setDaemon(true);
  }

  /**
   * Lincheck is told to ignore this method. It gives each object that it sees being made the same
   * hash code in every schedule, and thousands of dead threads would collide in its own tables.
   */
  static Actor create(Step script) {
    return new Actor(script);
  }

  @Override
  public void run() {
    try {
      script.run();
    } catch (InterruptedException | RuntimeException | AssertionError e) {
      FirstFailure.record(e);
    }
  }
}
