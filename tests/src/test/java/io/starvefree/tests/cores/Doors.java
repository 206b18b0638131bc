package io.starvefree.tests.cores;

/** The ways into and out of a rewritten lock, whose own types the model cannot name. */
public record Doors(Door read, Door write) {
  /** One way in, and its way out. */
  public record Door(Runnable enter, Runnable leave) {}
}
