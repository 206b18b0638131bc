package example;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Prints the stored form of held locks, conditions and queues, and then uses what it reads back.
 */
@SuppressWarnings("LockNotBeforeTry")
public final class Stored {
  private Stored() {}

  public static void main(String[] args) throws Exception {
    for (boolean fair : new boolean[] {false, true}) {
      ReentrantLock mutex = new ReentrantLock(fair);
      ReentrantReadWriteLock both = new ReentrantReadWriteLock(fair);
      Semaphore permits = new Semaphore(5, fair);
      permits.acquire(2);
      Object[] objects = {
        mutex.newCondition(), mutex, both, both.writeLock().newCondition(), permits, null, null
      };
      System.out.println(Base64.getEncoder().encodeToString(store(objects)));
      // These may hold their locks while stored. Reading ignores holds, so the agent omits them.
      objects[5] = new ArrayBlockingQueue<>(2, fair, List.of("a"));
      objects[6] = new LinkedBlockingQueue<>(List.of("b"));
      mutex.lock();
      both.writeLock().lock();
      use((Object[]) new ObjectInputStream(new ByteArrayInputStream(store(objects))).readObject());
    }
  }

  private static byte[] store(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static void use(Object[] read) throws InterruptedException {
    ReentrantLock mutex = (ReentrantLock) read[1];
    ReentrantReadWriteLock both = (ReentrantReadWriteLock) read[2];
    Semaphore permits = (Semaphore) read[4];
    System.out.println(
        List.of(
            mutex.isLocked(),
            mutex.tryLock() && !mutex.hasWaiters((Condition) read[0]),
            both.writeLock().tryLock() && !both.hasWaiters((Condition) read[3]),
            List.of(mutex.isFair(), both.isFair(), permits.isFair()),
            permits.availablePermits(),
            ((BlockingQueue<?>) read[5]).take(),
            ((BlockingQueue<?>) read[6]).take()));
  }
}
