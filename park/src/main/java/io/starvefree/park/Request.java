package io.starvefree.park;

/** What a waiter asks for. */
enum Request {
  READ,
  UPGRADABLE_READ,
  WRITE,
  /** The write lock, for the holder of the upgradable lock. It goes to the head of the line. */
  UPGRADE,
  PERMITS;

  /** The mode that users see for a lock's request. */
  LockMode mode() {
    return switch (this) {
      case READ -> LockMode.READ;
      case UPGRADABLE_READ -> LockMode.UPGRADABLE_READ;
      case WRITE, UPGRADE -> LockMode.WRITE;
      case PERMITS -> throw new IllegalStateException("permits have no lock mode");
    };
  }
}
