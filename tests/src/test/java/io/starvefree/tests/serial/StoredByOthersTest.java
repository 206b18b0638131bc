package io.starvefree.tests.serial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.thoughtworks.xstream.XStream;
import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Batch;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * What XStream and Kryo wrote of a release's mutex, reader-writer lock and semaphore still opens.
 */
class StoredByOthersTest {
  @TestFactory
  Stream<DynamicTest> fromTheLastRelease() throws Exception {
    return Batch.run(
        StoredByOthersTest.class, "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED");
  }

  public static void main(String[] args) {
    Batch.report("XStream", StoredByOthersTest::xstream);
    Batch.report("Kryo", StoredByOthersTest::kryo);
  }

  private static void xstream() throws IOException {
    XStream xstream = new XStream();
    xstream.allowTypesByWildcard(new String[] {"io.starvefree.**"});
    try (InputStream file = open("locks.xml")) {
      assertWork(
          (Object[]) xstream.fromXML(file),
          Fairness.bounded(7, Duration.ofMillis(3)),
          Fairness.throughput());
    }
  }

  private static void kryo() throws IOException {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    try (InputStream file = open("locks.kryo")) {
      assertWork(
          kryo.readObject(new Input(file), Object[].class), Fairness.fifo(), Fairness.standard());
    }
  }

  private static InputStream open(String name) {
    return StoredByOthersTest.class.getResourceAsStream("/serial/0.3.0/" + name);
  }

  private static void assertWork(Object[] locks, Fairness ofTheMutex, Fairness ofTheOthers) {
    StarveFreeLock mutex = (StarveFreeLock) locks[0];
    StarveFreeReadWriteLock readWrite = (StarveFreeReadWriteLock) locks[1];
    StarveFreeSemaphore semaphore = (StarveFreeSemaphore) locks[2];
    assertEquals(ofTheMutex, mutex.getFairness());
    assertEquals(ofTheOthers, readWrite.getFairness());
    assertEquals(ofTheOthers, semaphore.getFairness());
    assertTrue(mutex.tryLock() && readWrite.readLock().tryLock());
    assertFalse(readWrite.writeLock().tryLock());
    assertEquals(3, semaphore.drainPermits());
  }
}
