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
  EXCLUSION(Kind.MUTEX, LockScenario::exclusion),
  TRY_AGAINST_UNLOCK(Kind.MUTEX, LockScenario::tryAgainstUnlock),
  TIMEOUT_AGAINST_GRANT(Kind.MUTEX, LockScenario::timeoutAgainstGrant),
  NEIGHBOURS_GIVE_UP(Kind.MUTEX, LockScenario::neighboursGiveUp),
  INTERRUPT_AGAINST_GRANT(Kind.MUTEX, LockScenario::interruptAgainstGrant),
  STRAY_WAKE_UPS(Kind.MUTEX, LockScenario::strayWakeUps),
  CONDITION(Kind.MUTEX, LockScenario::condition),
  READERS_AND_WRITERS(Kind.READ_WRITE, visits -> mixed(visits, WAITING)),
  MIXED_EXCLUSION(Kind.READ_WRITE, visits -> mixed(visits, TRYING)),
  WRITER_TIMEOUT_AGAINST_DRAIN(Kind.READ_WRITE, LockScenario::timeoutAgainstDrain),
  READER_TIMEOUT_AGAINST_GRANT(Kind.READ_WRITE, LockScenario::readerTimeout),
  SECTIONS(Kind.RUNNER, visits -> {});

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
  private final Consumer<Visits> script;

  LockScenario(Kind kind, Consumer<Visits> script) {
    this.kind = kind;
    this.script = script;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean suits(Kind lock) {
    return kind == lock || (kind == Kind.MUTEX && lock == Kind.READ_WRITE);
  }

  /** Plays one run on a new lock. */
  @SuppressWarnings("unchecked") // The simulator's Javadoc asks for it.
  public void play(Object lock) throws InterruptedException {
    if (lock instanceof ReadWriteLock both) {
      Stage.play(() -> playOn(new Sides(both.readLock(), both.writeLock(), () -> 0)));
    } else if (lock instanceof Lock one) {
      Stage.play(() -> playOn(new Sides(one, one, () -> 0)));
    } else {
      Stage.play(() -> sections((Consumer<Runnable>) lock));
    }
  }

  public void playOn(Sides lock) {
    Visits visits = new Visits(lock);
    script.accept(visits);
    visits.finish();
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
    Player interrupted =
        spawn(
            () -> {
              visits.write("b", WAITING);
              check(Thread.interrupted(), "the interrupt was swallowed");
            });
    yieldToOthers();
    LockSupport.unpark(woken);
    Stage.interrupt(interrupted);
    yieldToOthers();
    visits.endWrite();
  }

  private static void condition(Visits visits) {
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
    spawn(await);
    spawn(await);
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

  private static void sections(Consumer<Runnable> lock) {
    Room room = new Room();
    spawn(() -> lock.accept(() -> room.write("a")));
    spawn(() -> lock.accept(() -> room.write("b")));
    lock.accept(() -> room.write("c"));
    lock.accept(() -> room.write("c"));
    Stage.joinAll();
    check(room.writes() == 4, "a section was lost or ran twice");
  }
}
