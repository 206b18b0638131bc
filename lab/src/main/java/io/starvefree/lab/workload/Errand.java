package io.starvefree.lab.workload;

import io.starvefree.lab.catalogue.LockEntry;

/**
 * Carries a section to a {@link LockEntry.Runner} and its result back, and is used again for each
 * operation. The runner orders the caller's accesses with those of the thread that runs it.
 */
public final class Errand extends Padding implements Runnable {
  private final Section section;
  private boolean writes;
  private long state;

  Errand(Section section) {
    this.section = section;
  }

  long runOn(LockEntry.Runner runner, boolean write, long before) {
    writes = write;
    state = before;
    runner.run(this);
    return state;
  }

  @Override
  public void run() {
    state = writes ? section.write(state) : section.read(state);
  }
}
