package io.starvefree.agent.jdk.template;

/**
 * Names for the templates to compile against. Each is replaced by the class of the JDK, or the copy
 * of one, that its comment gives. A member that only some kinds of lock have is called only for
 * those, and the JVM does not link a call until it runs.
 */
@SuppressWarnings("UnusedVariable") // Only the signatures matter.
final class Jdk {
  private Jdk() {}

  /** The lock's {@code Sync}. */
  static class Sync {
    Sync() {}

    Sync(int permits) {}

    native int getPermits();

    native int getHoldCount();

    native int getReadHoldCount();

    native int getWriteHoldCount();
  }

  /** The lock's {@code FairSync}. */
  static final class FairSync extends Sync {
    FairSync() {}

    FairSync(int permits) {}
  }

  /** The lock's {@code NonfairSync}. */
  static final class NonfairSync extends Sync {
    NonfairSync() {}

    NonfairSync(int permits) {}
  }

  /** The running JDK's {@code FairSync}, given another superclass. */
  static final class FairCopy extends WatchedSync {
    FairCopy() {}

    FairCopy(int permits) {}
  }

  /** The running JDK's {@code NonfairSync}, given another superclass. */
  static final class NonfairCopy extends WatchedSync {
    NonfairCopy() {}

    NonfairCopy(int permits) {}
  }
}
