package io.starvefree.lab.workload;

/** What a thread does inside a lock. Its working state passes through in a register. */
public interface Section {
  /** Runs under the read lock. */
  long read(long state);

  /** Runs under the write lock. */
  long write(long state);

  /** Gives a section that does the same under either lock. */
  static Section of(Runnable action) {
    return new Section() {
      @Override
      public long read(long state) {
        action.run();
        return state;
      }

      @Override
      public long write(long state) {
        return read(state);
      }
    };
  }
}
