package io.starvefree.model;

import static io.starvefree.model.Model.check;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.model.Subject.Sides;
import java.util.concurrent.locks.Lock;

/**
 * The moves that scenarios are made of: take one side of a lock in some way, visit the room, and
 * give the lock back. Nothing is released in a {@code finally}: a failure ends the schedule.
 */
@SuppressWarnings("LockNotBeforeTry")
final class Visits {
  /** The ways to ask for a lock. All but the first may fail. */
  enum How {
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
            return lock.tryLock(Model.BRIEFLY, NANOSECONDS);
          }
        }
        return true;
      } catch (InterruptedException e) {
        Model.checkInterruptedCleanly();
        return false;
      }
    }
  }

  final Room room = new Room();
  private final Sides lock;

  Visits(Sides lock) {
    this.lock = lock;
  }

  boolean write(String who, How how) {
    boolean taken = how.take(lock.write());
    if (taken) {
      room.enterToWrite(who);
      endWrite();
    }
    return taken;
  }

  boolean read(String who, How how) {
    boolean taken = how.take(lock.read());
    if (taken) {
      room.enterToRead(who);
      endRead();
    }
    return taken;
  }

  void beginWrite(String who) {
    lock.write().lock();
    room.enterToWrite(who);
  }

  void endWrite() {
    room.leaveWriting();
    lock.write().unlock();
  }

  void beginRead(String who) {
    lock.read().lock();
    room.enterToRead(who);
  }

  void endRead() {
    room.leaveReading();
    lock.read().unlock();
  }

  /** Starts an actor, and waits until it has made the line one longer. */
  Actor queue(Step script) {
    int ahead = lock.queueLength().getAsInt();
    Actor actor = Model.spawn(script);
    Model.until(() -> lock.queueLength().getAsInt() > ahead);
    return actor;
  }

  /** Waits for every actor, and checks that they left the lock as good as new. */
  void finish() {
    Model.joinAll();
    check(lock.queueLength().getAsInt() == 0, "a ghost is left in line");
    check(write("", How.TRYING), "the idle lock refuses a writer");
    if (!lock.read().equals(lock.write())) {
      check(lock.read().tryLock(), "the idle lock refuses a reader");
      check(!lock.write().tryLock(), "a leftover grant admits a writer beside a reader");
      lock.read().unlock();
    }
  }

  void checkOrder(String expected) {
    check(room.log().equals(expected), "served as " + room.log() + ", not as " + expected);
  }
}
