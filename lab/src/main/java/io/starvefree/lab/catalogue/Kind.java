package io.starvefree.lab.catalogue;

/** What sort of primitive a lock is. Each sort is measured against the JDK's own. */
public enum Kind {
  READ_WRITE("reader-writer", "jdk-fair", "jdk-unfair"),
  MUTEX("mutex", "jdk-mutex-fair", "jdk-mutex-unfair"),
  SEMAPHORE("semaphore", "jdk-semaphore-fair", "jdk-semaphore-unfair");

  private final String label;
  private final String fairPeer;
  private final String unfairPeer;

  Kind(String label, String fairPeer, String unfairPeer) {
    this.label = label;
    this.fairPeer = fairPeer;
    this.unfairPeer = unfairPeer;
  }

  /** Names the sort for a reader. */
  public String label() {
    return label;
  }

  /** Names the JDK's fair primitive of this sort. */
  public String fairPeer() {
    return fairPeer;
  }

  /** Names the JDK's unfair primitive of this sort. */
  public String unfairPeer() {
    return unfairPeer;
  }
}
