package io.starvefree.lab.check.threads;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A daemon thread that runs the steps it is given, one at a time, and so can hold a lock between
 * them. Each step starts with the interrupt flag clear. A {@link Cast} makes and ends actors.
 */
public final class Actor {
  private final BlockingQueue<Pending<?>> steps = new LinkedBlockingQueue<>();
  private final List<Pending<?>> unheeded;
  private final Thread thread;
  private volatile boolean dismissed;

  Actor(String name, List<Pending<?>> unheeded) {
    this.unheeded = unheeded;
    thread = new Thread(this::serve, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Gives the actor's thread. */
  public Thread thread() {
    return thread;
  }

  /** Runs a step to its end, throwing what {@link Pending#get} would. */
  public void run(Step step) {
    start(step).get();
  }

  /** Runs a step to its end and gives its value, throwing what {@link Pending#get} would. */
  public <T> T call(Callable<T> step) {
    return startCall(step).get();
  }

  /** As {@link #call}, for a step that answers yes or no. */
  public boolean ask(Callable<Boolean> step) {
    return call(step);
  }

  /** Begins a step that may wait, and whose value is true. An interrupt from now on reaches it. */
  public Pending<Boolean> start(Step step) {
    return startCall(
        () -> {
          step.run();
          return true;
        });
  }

  /** Begins a step that may wait. An interrupt from now on reaches it. */
  public <T> Pending<T> startCall(Callable<T> step) {
    Pending<T> pending = new Pending<>(thread, step, unheeded);
    steps.add(pending);
    pending.awaitBegun();
    return pending;
  }

  /** Interrupts the current step. */
  public void interrupt() {
    thread.interrupt();
  }

  void dismiss() {
    dismissed = true;
    thread.interrupt();
  }

  private void serve() {
    while (!dismissed) {
      try {
        Pending<?> next = steps.take();
        Thread.interrupted();
        next.run();
      } catch (InterruptedException expected) {
        // Left over from the last step, or sent by dismiss.
      }
    }
  }
}
