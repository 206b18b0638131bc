package io.starvefree.simulator.internal.inside;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.locks.Lock;

/**
 * The moves that scenarios are made of: take one side of a lock in some way, visit the room, and
 * give the lock back. Nothing is released in a {@code finally}: a failure ends the run.
 */
@SuppressWarnings("LockNotBeforeTry")
public final class Visits {
  /** The ways to ask for a lock. All but the first may fail. */
  public enum How {
    WAITING,
    TRYING,
    TIMED,
    INTERRUPTIBLY;

    boolean take(Lock lock) {
      try {
        switch (this) {
          case WAITING -> lock.lock();
          case INTERRUPTIBLY -> lock.lockInterruptibly();
          case TRYING -> {
            return lock.tryLock();
          }
          case TIMED -> {
            return lock.tryLock(Stage.BRIEFLY, NANOSECONDS);
          }
        }
        return true;
      } catch (InterruptedException e) {
        Stage.checkInterruptedCleanly();
        return false;
      }
    }
  }

  public final Room room = new Room();
  final Sides lock;

  public Visits(Sides lock) {
    this.lock = lock;
  }

  public boolean write(String who, How how) {
    boolean taken = how.take(lock.write());
    if (taken) {
      room.enterToWrite(who);
      endWrite();
    }
    return taken;
  }

  public boolean read(String who, How how) {
    boolean taken = how.take(lock.read());
    if (taken) {
      room.enterToRead(who);
      endRead();
    }
    return taken;
  }

  public void beginWrite(String who) {
    lock.write().lock();
    room.enterToWrite(who);
  }

  public void endWrite() {
    room.leaveWriting();
    lock.write().unlock();
  }

  public void beginRead(String who) {
    lock.read().lock();
    room.enterToRead(who);
  }

  public void endRead() {
    room.leaveReading();
    lock.read().unlock();
  }

  /** Starts a player, and waits until it has made the line one longer. */
  public Player queue(Script script) {
    int ahead = lock.queueLength().getAsInt();
    Player player = Stage.spawn(script);
    Stage.until(() -> lock.queueLength().getAsInt() > ahead);
    return player;
  }

  /** Waits for every player, and checks that they left the lock as good as new. */
  public void finish() {
    finish(true);
  }

  /** As {@link #finish()}, with or without one more thread to use the lock. */
  void finish(boolean withNewThread) {
    Stage.joinAll();
    check(lock.queueLength().getAsInt() == 0, "a ghost is left in line");
    try {
      check(write("", How.TRYING), "the idle lock refuses a writer's tryLock()");
      if (!lock.read().equals(lock.write())) {
        check(lock.read().tryLock(), "the idle lock refuses a reader's tryLock()");
        if (withNewThread) {
          Stage.join(Stage.spawn(this::checkWriterIsRefused));
        }
        lock.read().unlock();
      }
    } catch (UnsupportedOperationException noTries) {
      write("", How.WAITING);
    }
  }

  private void checkWriterIsRefused() {
    check(!lock.write().tryLock(), "a leftover grant admits a writer beside a reader");
  }

  public void checkOrder(String expected) {
    check(room.log().equals(expected), "served as " + room.log() + ", not as " + expected);
  }
}
