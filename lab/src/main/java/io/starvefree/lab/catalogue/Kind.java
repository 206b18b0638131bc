package io.starvefree.lab.catalogue;

/** What sort of primitive a lock is. Each sort is measured against the JDK's fair one. */
public enum Kind {
  READ_WRITE("reader-writer", "jdk-fair"),
  MUTEX("mutex", "jdk-mutex-fair"),
  SEMAPHORE("semaphore", "jdk-semaphore-fair");

  private final String label;
  private final String fairPeer;

  Kind(String label, String fairPeer) {
    this.label = label;
    this.fairPeer = fairPeer;
  }

  /** Names the sort for a reader. */
  public String label() {
    return label;
  }

  /** Names the JDK's fair primitive of this sort. */
  public String fairPeer() {
    return fairPeer;
  }
}
