package io.starvefree.simulator.internal.inside;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Stage.yieldToOthers;
import static io.starvefree.simulator.internal.inside.Visits.How.INTERRUPTIBLY;
import static io.starvefree.simulator.internal.inside.Visits.How.TIMED;
import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import java.util.Locale;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that any lock should pass. Each uses at most one of the optional methods, so that a
 * lock which lacks that method can still play the others.
 */
@SuppressWarnings("ImmutableEnumChecker") // The scripts have no state.
public enum LockScenario {
  PAIR_EXCLUSION(Kind.MUTEX, 2, visits -> pair(visits, WAITING)),
  PAIR_TRY(Kind.MUTEX, 2, visits -> pair(visits, TRYING)),
  PAIR_TIMEOUT(Kind.MUTEX, 2, visits -> pair(visits, TIMED)),
  PAIR_INTERRUPT(Kind.MUTEX, 2, LockScenario::pairInterrupt),
  PAIR_STRAY_WAKE_UPS(Kind.MUTEX, 2, LockScenario::pairStrayWakeUps),
  PAIR_CONDITION(Kind.MUTEX, 2, visits -> condition(visits, 1)),
  PAIR_READ_AND_WRITE(Kind.READ_WRITE, 2, visits -> mixedPair(visits, WAITING)),
  PAIR_MIXED_TRY(Kind.READ_WRITE, 2, visits -> mixedPair(visits, TRYING)),
  PAIR_MIXED_TIMEOUT(Kind.READ_WRITE, 2, visits -> mixedPair(visits, TIMED)),
  PAIR_SECTIONS(Kind.RUNNER, 2, visits -> {}),
  EXCLUSION(Kind.MUTEX, 3, LockScenario::exclusion),
  TRY_AGAINST_UNLOCK(Kind.MUTEX, 3, LockScenario::tryAgainstUnlock),
  TIMEOUT_AGAINST_GRANT(Kind.MUTEX, 3, LockScenario::timeoutAgainstGrant),
  NEIGHBOURS_GIVE_UP(Kind.MUTEX, 4, LockScenario::neighboursGiveUp),
  INTERRUPT_AGAINST_GRANT(Kind.MUTEX, 3, LockScenario::interruptAgainstGrant),
  STRAY_WAKE_UPS(Kind.MUTEX, 3, LockScenario::strayWakeUps),
  CONDITION(Kind.MUTEX, 3, visits -> condition(visits, 2)),
  READERS_AND_WRITERS(Kind.READ_WRITE, 3, visits -> mixed(visits, WAITING)),
  MIXED_EXCLUSION(Kind.READ_WRITE, 3, visits -> mixed(visits, TRYING)),
  WRITER_TIMEOUT_AGAINST_DRAIN(Kind.READ_WRITE, 3, LockScenario::timeoutAgainstDrain),
  READER_TIMEOUT_AGAINST_GRANT(Kind.READ_WRITE, 4, LockScenario::readerTimeout),
  SECTIONS(Kind.RUNNER, 3, visits -> {});

  /** The most threads that a scenario has. */
  public static final int MAX_THREADS = 4;

  /** The sorts of lock. A reader-writer lock plays the scenarios of a mutex too. */
  public enum Kind {
    MUTEX,
    READ_WRITE,
    /** It is handed its critical sections. */
    RUNNER;

    public static Kind of(@Nullable Object lock) {
      if (lock instanceof ReadWriteLock) {
        return READ_WRITE;
      }
      if (lock instanceof Lock) {
        return MUTEX;
      }
      if (lock instanceof Consumer) {
        return RUNNER;
      }
      throw new IllegalArgumentException("it is neither a Lock nor a ReadWriteLock");
    }
  }

  private final Kind kind;

  /** How many threads use the lock, with the one that plays the scenario. */
  private final int threads;

  private final Consumer<Visits> script;

  LockScenario(Kind kind, int threads, Consumer<Visits> script) {
    this.kind = kind;
    this.threads = threads;
    this.script = script;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether a lock for any number of threads plays it. The larger scenarios cover the pairs. */
  public boolean suits(Kind lock) {
    return threads > 2 && suits(lock, MAX_THREADS);
  }

  /** Whether a lock that is made for so many threads plays it. */
  public boolean suits(Kind lock, int madeFor) {
    return threads <= madeFor && (kind == lock || (kind == Kind.MUTEX && lock == Kind.READ_WRITE));
  }

  /** Plays one run on a new lock that any number of threads may use. */
  public void play(Object lock) throws InterruptedException {
    play(lock, true);
  }

  /** Plays one run on a new lock. */
  @SuppressWarnings("unchecked") // The simulator's Javadoc asks for it.
  public void play(Object lock, boolean takesAnyThread) throws InterruptedException {
    if (lock instanceof ReadWriteLock both) {
      Stage.play(
          () -> playOn(new Sides(both.readLock(), both.writeLock(), () -> 0), takesAnyThread));
    } else if (lock instanceof Lock one) {
      Stage.play(() -> playOn(new Sides(one, one, () -> 0), takesAnyThread));
    } else {
      Stage.play(() -> sections((Consumer<Runnable>) lock));
    }
  }

  public void playOn(Sides lock) {
    playOn(lock, true);
  }

  private void playOn(Sides lock, boolean takesAnyThread) {
    Visits visits = new Visits(lock);
    script.accept(visits);
    visits.finish(takesAnyThread);
  }

  /** Each comes back at once, and so meets what its own first visit left behind. */
  private static void pair(Visits visits, Visits.How how) {
    spawn(
        () -> {
          visits.write("a", how);
          visits.write("a", WAITING);
        });
    visits.write("b", WAITING);
    visits.write("b", how);
  }

  private static void mixedPair(Visits visits, Visits.How how) {
    spawn(
        () -> {
          visits.read("a", how);
          visits.write("a", how);
          visits.read("a", WAITING);
        });
    visits.write("b", WAITING);
    visits.read("b", WAITING);
  }

  private static void pairInterrupt(Visits visits) {
    visits.beginWrite("h");
    Player quitter = spawn(() -> visits.write("a", INTERRUPTIBLY));
    yieldToOthers();
    Stage.interrupt(quitter);
    visits.endWrite();
  }

  private static void pairStrayWakeUps(Visits visits) {
    visits.beginWrite("h");
    Player disturbed = spawn(() -> writeThroughInterrupt(visits));
    yieldToOthers();
    LockSupport.unpark(disturbed);
    yieldToOthers();
    Stage.interrupt(disturbed);
    yieldToOthers();
    visits.endWrite();
  }

  private static void writeThroughInterrupt(Visits visits) {
    visits.write("b", WAITING);
    check(Thread.interrupted(), "the interrupt was swallowed");
  }

  private static void exclusion(Visits visits) {
    spawn(() -> visits.write("a", WAITING));
    spawn(() -> visits.write("b", WAITING));
    visits.write("c", WAITING);
    visits.write("c", WAITING);
  }

  private static void tryAgainstUnlock(Visits visits) {
    spawn(() -> visits.write("a", WAITING));
    spawn(
        () -> {
          visits.write("b", TRYING);
          visits.write("b", WAITING);
        });
    visits.write("c", WAITING);
    visits.write("c", TRYING);
  }

  private static void timeoutAgainstGrant(Visits visits) {
    visits.beginWrite("h");
    spawn(() -> visits.write("a", TIMED));
    spawn(() -> visits.write("b", WAITING));
    yieldToOthers();
    visits.endWrite();
  }

  /** Two that give up, an arrival and a release all come at once. */
  private static void neighboursGiveUp(Visits visits) {
    visits.beginWrite("h");
    spawn(() -> visits.write("a", TIMED));
    spawn(() -> visits.write("b", TIMED));
    spawn(() -> visits.write("c", WAITING));
    yieldToOthers();
    visits.endWrite();
  }

  private static void interruptAgainstGrant(Visits visits) {
    visits.beginWrite("h");
    Player quitter = spawn(() -> visits.write("a", INTERRUPTIBLY));
    spawn(() -> visits.write("b", WAITING));
    yieldToOthers();
    Stage.interrupt(quitter);
    visits.endWrite();
  }

  /** Neither a spurious wake-up nor an interrupt lets a thread out of an uninterruptible wait. */
  private static void strayWakeUps(Visits visits) {
    visits.beginWrite("h");
    Player woken = spawn(() -> visits.write("a", WAITING));
    Player interrupted = spawn(() -> writeThroughInterrupt(visits));
    yieldToOthers();
    LockSupport.unpark(woken);
    Stage.interrupt(interrupted);
    yieldToOthers();
    visits.endWrite();
  }

  private static void condition(Visits visits, int waiters) {
    Condition signalled = visits.lock.write().newCondition();
    Script await =
        () -> {
          visits.beginWrite("a");
          while (!visits.room.saw("s")) {
            visits.room.leaveWriting();
            signalled.await();
            visits.room.enterToWrite("a");
          }
          visits.endWrite();
        };
    for (int i = 0; i < waiters; i++) {
      spawn(await);
    }
    yieldToOthers();
    visits.beginWrite("s");
    signalled.signalAll();
    visits.endWrite();
  }

  private static void mixed(Visits visits, Visits.How how) {
    spawn(
        () -> {
          visits.read("a", WAITING);
          visits.write("a", how);
        });
    spawn(
        () -> {
          visits.read("b", how);
          visits.write("b", WAITING);
        });
    visits.write("c", WAITING);
    visits.read("c", WAITING);
  }

  /** A writer times out as the last reader leaves, with a reader and a writer close behind. */
  private static void timeoutAgainstDrain(Visits visits) {
    visits.beginRead("h");
    spawn(
        () -> {
          visits.write("a", TIMED);
          visits.write("a", WAITING);
        });
    spawn(() -> visits.read("b", WAITING));
    yieldToOthers();
    visits.endRead();
  }

  private static void readerTimeout(Visits visits) {
    visits.beginWrite("h");
    spawn(() -> visits.read("a", TIMED));
    spawn(() -> visits.read("b", WAITING));
    spawn(() -> visits.write("c", WAITING));
    yieldToOthers();
    visits.endWrite();
  }

  private void sections(Consumer<Runnable> lock) {
    Room room = new Room();
    for (int i = 1; i < threads; i++) {
      spawn(() -> lock.accept(() -> room.write("a")));
    }
    lock.accept(() -> room.write("c"));
    lock.accept(() -> room.write("c"));
    Stage.joinAll();
    check(room.writes() == threads + 1, "a section was lost or ran twice");
  }
}
