package io.starvefree.model;

/** What a thread does in a scenario. */
@FunctionalInterface
interface Step {
  void run() throws InterruptedException;
}
