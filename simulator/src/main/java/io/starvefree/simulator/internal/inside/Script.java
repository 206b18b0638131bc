package io.starvefree.simulator.internal.inside;

/** What a thread does in a scenario. */
@FunctionalInterface
public interface Script {
  void run() throws InterruptedException;
}
