package io.starvefree.lab.bench;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.workload.Access;
import io.starvefree.lab.workload.Section;
import io.starvefree.lab.workload.Subject;
import java.util.concurrent.atomic.AtomicInteger;

/** What no lock can beat: no lock at all, and one compare-and-set with one release store. */
final class Floors {
  static final String NO_LOCK = "no-lock";
  static final String BARE_CAS = "bare-cas";

  private Floors() {}

  /** Makes a floor, or else the lock of that name. */
  static Subject<?> subject(String name) {
    AtomicInteger word = new AtomicInteger();
    return switch (name) {
      case NO_LOCK -> new Subject<>(new NoLock(), word, word);
      case BARE_CAS -> new Subject<>(new BareCas(), word, word);
      default -> Subject.of(LockNames.find(name), Idle.DEFAULT);
    };
  }

  private static final class NoLock implements Access<AtomicInteger> {
    @Override
    public long read(AtomicInteger unused, Section section, long state) {
      return section.read(state);
    }

    @Override
    public long write(AtomicInteger unused, Section section, long state) {
      return section.write(state);
    }
  }

  private static final class BareCas implements Access.Exclusive<AtomicInteger> {
    @Override
    public void enter(AtomicInteger word) {
      while (!tryEnter(word)) {
        Thread.onSpinWait();
      }
    }

    @Override
    public boolean tryEnter(AtomicInteger word) {
      return word.compareAndSet(0, 1);
    }

    @Override
    public void exit(AtomicInteger word) {
      // Release: publishes the critical section to the compare-and-set in tryEnter.
      word.setRelease(0);
    }
  }
}
