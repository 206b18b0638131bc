package io.starvefree.agent.bridge;

/**
 * What a lock carries: its place's probe, or while threads wait, a count of them that leads to it.
 */
public abstract class Tag {
  /** Gives the probe of the place that made the lock. */
  public abstract Probe probe();
}
