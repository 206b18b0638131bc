package io.starvefree.tests.serial;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.caucho.hessian.io.Hessian2Input;
import com.caucho.hessian.io.Hessian2Output;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.google.gson.Gson;
import com.thoughtworks.xstream.XStream;
import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Batch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** A bean that holds locks and semaphores survives serialisers that read its fields. */
class OtherSerialisersTest {
  /** These tools need this for the JDK's own locks too. */
  private static final String OPENS =
      "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED";

  @TestFactory
  Stream<DynamicTest> underEachPolicy() throws Exception {
    return Batch.run(Cases.class, OPENS);
  }

  static final class Cases {
    private final Cast cast;
    private final Fairness policy;
    private final String name;
    private final Bean bean;

    private Cases(Cast cast, Fairness policy, String name) {
      this.cast = cast;
      this.policy = policy;
      this.name = name;
      bean = new Bean(policy, name);
    }

    public static void main(String[] args) {
      Fairness growing = Fairness.bounded(7, Duration.ZERO, Duration.ofMillis(3));
      for (Fairness policy :
          List.of(Fairness.fifo(), Fairness.standard(), Fairness.throughput(), growing)) {
        for (String name : new String[] {null, "orders"}) {
          try (Cast cast = new Cast()) {
            String label = ", " + policy + ", named " + name;
            Batch.report(
                "XStream" + label,
                new Cases(cast, policy, name)::throughXStreamWhileHeldAndWaitedFor);
            Batch.report("Kryo" + label, new Cases(cast, policy, name)::throughKryoAfterContention);
            Batch.report("Hessian" + label, new Cases(cast, policy, name)::throughHessian);
            Batch.report("Gson" + label, new Cases(cast, policy, name)::toGson);
            Batch.report(
                "Kryo without references" + label, new Cases(cast, policy, name)::refusedByKryo);
          }
        }
      }
    }

    private void throughXStreamWhileHeldAndWaitedFor() {
      for (Lock lock : bean.locks()) {
        assertTrue(lock.tryLock());
        cast.actor("waiter").start(lock::lockInterruptibly).parked();
      }
      for (ParkingSemaphore semaphore : bean.semaphores()) {
        cast.actor("waiter").start(() -> semaphore.acquire(4)).parked();
      }
      XStream xstream = new XStream();
      xstream.allowTypesByWildcard(new String[] {"io.starvefree.**"});
      assertFresh((Bean) xstream.fromXML(xstream.toXML(bean)));
    }

    private void throughKryoAfterContention() throws InterruptedException {
      contendOnEach(bean);
      for (ParkingSemaphore semaphore : bean.semaphores()) {
        assertFalse(semaphore.tryAcquire(4, 1, MILLISECONDS));
      }
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setReferences(true);
      kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
      Output bytes = new Output(1024, -1);
      kryo.writeObject(bytes, bean);
      assertFresh(kryo.readObject(new Input(bytes.toBytes()), Bean.class));
    }

    private void throughHessian() throws IOException {
      contendOnEach(bean);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Hessian2Output out = new Hessian2Output(bytes);
      out.writeObject(bean);
      out.close();
      assertFresh(
          (Bean) new Hessian2Input(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    }

    /** As with the JDK's locks, Gson writes the fields and cannot read them back. */
    private void toGson() {
      contendOnEach(bean);
      String json = new Gson().toJson(bean);
      assertTrue(json.contains(name == null ? "readLock" : name), json);
      assertThrows(
          RuntimeException.class,
          () ->
              new Gson()
                  .fromJson(new Gson().toJson(bean.readWrite), StarveFreeReadWriteLock.class));
    }

    /** It would read back a read lock and a write lock that have nothing to do with each other. */
    private void refusedByKryo() {
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setMaxDepth(20);
      assertThrows(
          KryoException.class, () -> kryo.writeObject(new Output(1024, -1), bean.readWrite));
    }

    private void assertFresh(Bean copy) {
      assertEquals(policy, copy.mutex.getFairness());
      assertEquals(policy, copy.readWrite.getFairness());
      assertEquals(policy, copy.bounded.getFairness());
      assertEquals(bean.fixed.getFairness(), copy.fixed.getFairness());
      Stream.of(
              copy.mutex.snapshot(),
              copy.readWrite.snapshot(),
              copy.bounded.snapshot(),
              copy.fixed.snapshot())
          .forEach(snapshot -> assertEquals(Optional.ofNullable(name), snapshot.name()));
      assertFalse(copy.mutex.isLocked() || copy.readWrite.isWriteLocked());
      contendOnEach(copy);
      assertThrows(IllegalStateException.class, () -> copy.fixed.release(2));
      assertThrows(IllegalArgumentException.class, () -> copy.fixed.tryAcquire(5));
      copy.bounded.release(2);
    }

    /** Makes a thread wait for each, and leaves each as it was: free, or with three permits. */
    private void contendOnEach(Bean target) {
      Actor waiter = cast.actor("waiter");
      for (Lock lock : target.locks()) {
        assertTrue(lock.tryLock());
        Pending<?> wait = waiter.start(lock::lockInterruptibly).parked();
        lock.unlock();
        wait.get();
        waiter.run(lock::unlock);
      }
      for (ParkingSemaphore semaphore : target.semaphores()) {
        assertEquals(3, semaphore.drainPermits());
        Pending<?> wait = waiter.start(semaphore::acquire).parked();
        semaphore.release(4);
        wait.get();
      }
    }
  }

  @SuppressWarnings("serial") // Hessian asks only for the interface.
  static final class Bean implements Serializable {
    final StarveFreeLock mutex;
    final StarveFreeReadWriteLock readWrite;
    final FifoSemaphore fifo = new FifoSemaphore(3);
    final StarveFreeSemaphore bounded;
    final StarveFreeSemaphore fixed;

    Bean(Fairness policy, String name) {
      if (name == null) {
        mutex = new StarveFreeLock(policy);
        readWrite = new StarveFreeReadWriteLock(policy);
        bounded = new StarveFreeSemaphore(3, policy);
        fixed = StarveFreeSemaphore.ofCapacity(4);
      } else {
        mutex = new StarveFreeLock(policy, name);
        readWrite = new StarveFreeReadWriteLock(policy, name);
        bounded = new StarveFreeSemaphore(3, policy, name);
        fixed = StarveFreeSemaphore.ofCapacity(4, policy, name);
      }
      fixed.acquireUninterruptibly();
    }

    List<Lock> locks() {
      return List.of(mutex, readWrite.writeLock());
    }

    List<ParkingSemaphore> semaphores() {
      return List.of(fifo, bounded, fixed);
    }
  }
}
