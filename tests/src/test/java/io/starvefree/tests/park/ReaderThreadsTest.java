package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Collected;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A snapshot names the threads that hold a read, wherever their holds are counted. */
@SuppressWarnings("LockNotBeforeTry") // The hold is leaked on purpose.
class ReaderThreadsTest {
  private static final String LOCKS = "io.starvefree.tests.park.ReaderThreadsTest#locks";

  /** More than there are rows of slots, so that some readers find theirs taken. */
  private static final int CROWD = 300;

  @AutoClose final Cast cast = new Cast();

  static List<Primitive> locks() {
    return Primitives.where(p -> p.kind() == Kind.PARK_READ_WRITE);
  }

  @ParameterizedTest
  @MethodSource(LOCKS)
  void namesEachReaderOnceForAsLongAsItReads(Primitive primitive) {
    StarveFreeReadWriteLock lock = make(primitive);
    Lock read = lock.readLock();
    List<Actor> readers = List.of(cast.actor("Ada"), cast.actor("Ben"), cast.actor("Cy"));
    List<Thread> reading = new ArrayList<>();
    assertNames(lock, reading);
    for (Actor reader : readers) {
      reader.run(read::lock);
      reading.add(reader.thread());
      assertNames(lock, reading);
      reader.run(read::lock);
      assertNames(lock, reading);
    }
    for (Actor reader : readers) {
      reader.run(read::unlock);
      assertNames(lock, reading);
      reader.run(read::unlock);
      reading.remove(reader.thread());
      assertNames(lock, reading);
    }
  }

  @ParameterizedTest
  @MethodSource(LOCKS)
  void namesNoReaderOfAnotherLockAndNoWaiter(Primitive primitive) {
    StarveFreeReadWriteLock lock = make(primitive);
    StarveFreeReadWriteLock other = make(primitive);
    Actor both = cast.actor("both");
    Actor stranger = cast.actor("stranger");
    stranger.run(other.readLock()::lock);
    both.run(other.readLock()::lock);
    both.run(lock.writeLock()::lock);
    Actor late = cast.actor("late");
    Pending<?> waiting = late.start(lock.readLock()::lock).parked();
    assertNames(lock, List.of());
    both.run(lock.readLock()::lock);
    assertNames(lock, List.of(both.thread()));
    both.run(lock.writeLock()::unlock);
    waiting.get();
    assertNames(lock, List.of(both.thread(), late.thread()));
    assertNames(other, List.of(both.thread(), stranger.thread()));
  }

  @ParameterizedTest
  @MethodSource(LOCKS)
  void namesThreadsThatEndedWithAReadWhileAWriterHangs(Primitive primitive) throws Exception {
    StarveFreeReadWriteLock lock = make(primitive);
    // Only their names are kept, so the lock alone must remember the threads.
    List<String> leakers = new ArrayList<>();
    for (int i = 0; i < CROWD; i++) {
      leakers.add("leaker " + i);
      runToItsEnd(leakers.get(i), lock.readLock()::lock);
    }
    assertTrue(Collected.soon(new WeakReference<>(new Object())));
    cast.actor("writer").start(lock.writeLock()::lockInterruptibly).parked();
    LockSnapshot snapshot = lock.snapshot();
    assertEquals(
        leakers.stream().sorted().toList(),
        snapshot.readerThreads().stream().map(Thread::getName).sorted().toList());
    assertTrue(snapshot.toString().contains("leaker 0"), snapshot.toString());
  }

  @ParameterizedTest
  @MethodSource(LOCKS)
  void keepsNoThreadAliveThatHoldsNoRead(Primitive primitive) throws Exception {
    StarveFreeReadWriteLock lock = make(primitive);
    Lock read = lock.readLock();
    Runnable nested =
        () -> {
          read.lock();
          Stage.pass(read);
          assertTrue(lock.snapshot().readerThreads().contains(Thread.currentThread()));
          read.unlock();
        };
    Reference<Thread> first = runToItsEnd("first", nested);
    assertTrue(Collected.soon(first), "a lone reader is still reachable");
    Actor stays = cast.actor("stays");
    stays.run(read::lock);
    Reference<Thread> second = runToItsEnd("second", nested);
    assertTrue(Collected.soon(second), "a second reader is still reachable");
    assertNames(lock, List.of(stays.thread()));
  }

  @ParameterizedTest
  @MethodSource(LOCKS)
  void leakedReadsKeepNeitherTheLockNorAnEndedThread(Primitive primitive) throws Exception {
    StarveFreeReadWriteLock lock = make(primitive);
    Reference<Thread> ended = runToItsEnd("leaker", leakTwice(lock));
    leakTwice(lock).run();
    Reference<Object> dropped = new WeakReference<>(lock);
    lock = null;
    assertTrue(Collected.soon(dropped), "the lock is still reachable");
    assertTrue(Collected.soon(ended), "the thread is still reachable");
  }

  private static Runnable leakTwice(StarveFreeReadWriteLock lock) {
    return () -> List.of(1, 2).forEach(twice -> lock.readLock().lock());
  }

  private static StarveFreeReadWriteLock make(Primitive primitive) {
    return (StarveFreeReadWriteLock) primitive.factory().get();
  }

  private static Reference<Thread> runToItsEnd(String name, Runnable task) throws Exception {
    FutureTask<Void> outcome = new FutureTask<>(task, null);
    Thread thread = new Thread(outcome, name);
    thread.start();
    thread.join();
    outcome.get();
    return new WeakReference<>(thread);
  }

  private static void assertNames(StarveFreeReadWriteLock lock, List<Thread> expected) {
    LockSnapshot snapshot = lock.snapshot();
    Collection<Thread> named = snapshot.readerThreads();
    assertEquals(Set.copyOf(expected), Set.copyOf(named));
    assertEquals(expected.size(), named.size(), "a thread is named twice");
    for (Thread reader : expected) {
      assertTrue(snapshot.toString().contains(reader.getName()), snapshot.toString());
    }
  }
}
