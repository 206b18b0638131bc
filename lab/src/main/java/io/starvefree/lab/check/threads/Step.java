package io.starvefree.lab.check.threads;

/** Something for a thread to do. */
@FunctionalInterface
public interface Step {
  /** Does it. Whatever this throws goes to the thread that awaits the step. */
  void run() throws Exception;
}
