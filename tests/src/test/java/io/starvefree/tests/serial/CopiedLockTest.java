package io.starvefree.tests.serial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.park.Internals;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Batch;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** A lock that Kryo has copied field by field has nothing to do with the original. */
@SuppressWarnings("LockNotBeforeTry") // The holds end with the test.
class CopiedLockTest {
  /** Kryo needs the flag for the JDK's locks too. */
  @TestFactory
  Stream<DynamicTest> aReadOfTheOriginalIsNoReadOfTheCopy() throws Exception {
    return Batch.run(
        CopiedLockTest.class, "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED");
  }

  public static void main(String[] args) {
    try (Cast cast = new Cast()) {
      Batch.report("a counted read", () -> readBoth(cast, false));
      Batch.report("a read through a slot", () -> readBoth(cast, true));
    }
  }

  private static void readBoth(Cast cast, boolean slots) {
    StarveFreeReadWriteLock original = new StarveFreeReadWriteLock();
    StarveFreeReadWriteLock copy = throughKryo(original);
    Actor reader = cast.actor("reader");
    cast.actor("first reader").run(original.readLock()::lock);
    while (slots && !Internals.slotsAreOn(original)) {
      Stage.pass(original.readLock());
    }
    reader.run(original.readLock()::lock);

    assertTrue(copy.writeLock().tryLock());
    assertFalse(reader.ask(copy.readLock()::tryLock), "a reader entered beside a writer");
    assertThrows(IllegalMonitorStateException.class, () -> reader.run(copy.readLock()::unlock));
    copy.writeLock().unlock();

    copy.readLock().lock();
    assertEquals(0, reader.call(copy::getReadHoldCount));
    assertEquals(List.of(Thread.currentThread()), copy.snapshot().readerThreads());
    assertEquals(2, original.getReadLockCount());
  }

  private static StarveFreeReadWriteLock throughKryo(StarveFreeReadWriteLock lock) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    try (Output out = new Output(1024, -1)) {
      kryo.writeObject(out, lock);
      return kryo.readObject(new Input(out.toBytes()), StarveFreeReadWriteLock.class);
    }
  }
}
