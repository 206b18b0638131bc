package io.starvefree.lab.workload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The data that the lock guards: two counts of the writes so far, which differ only during a write.
 *
 * <p>Accesses are opaque. That costs no fence and orders nothing between threads, which is the
 * lock's job, but it stops the JIT from merging them or moving them across the work between them.
 */
public final class SharedPair extends Padding {
  private static final VarHandle FIRST = field(MethodHandles.lookup(), "first");
  private static final VarHandle SECOND = field(MethodHandles.lookup(), "second");

  long first;
  long second;
  long q00, q01, q02, q03, q04, q05, q06, q07, q08, q09, q10, q11, q12, q13, q14, q15;

  static VarHandle field(MethodHandles.Lookup owner, String name) {
    try {
      return owner.findVarHandle(owner.lookupClass(), name, long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  long first() {
    return (long) FIRST.getOpaque(this);
  }

  long second() {
    return (long) SECOND.getOpaque(this);
  }

  void setFirst(long writes) {
    FIRST.setOpaque(this, writes);
  }

  void setSecond(long writes) {
    SECOND.setOpaque(this, writes);
  }
}
