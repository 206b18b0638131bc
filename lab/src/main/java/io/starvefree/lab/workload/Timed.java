package io.starvefree.lab.workload;

/** A worker that times its waits for the lock. Ask it only once it has finished. */
public interface Timed {
  /** Gives the waits of the measurement. */
  WaitLog waits();
}
