package io.starvefree.model;

import org.jetbrains.lincheck.util.LincheckAnalysisAbortedError;

/** A thread of a scenario. Each schedule makes its own, so no thread-local state carries over. */
final class Actor extends Thread {
  private final Step script;

  /** The permit of park and unpark. Only {@link Model} touches it. */
  boolean permit;

  /** Whether the scenario has interrupted this thread. Only {@link Model} touches it. */
  boolean interruptSent;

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
    } catch (LincheckAnalysisAbortedError abandoned) {
      throw abandoned; // How Lincheck unwinds the threads of a schedule that it has given up.
    } catch (Throwable e) {
      FirstFailure.record(e);
    }
  }
}
