package io.starvefree.lab.workload;

/** What a thread does inside a lock. Its working state passes through in a register. */
public interface Section {
  /** Runs under the read lock. */
  long read(long state);

  /** Runs under the write lock. */
  long write(long state);

  /** Gives the one errand that carries this section to a lock that runs sections itself. */
  Errand errand();

  /** Gives a section that does the same under either lock. */
  static Section of(Runnable action) {
    return new Section() {
      private final Errand errand = new Errand(this);

      @Override
      public Errand errand() {
        return errand;
      }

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
