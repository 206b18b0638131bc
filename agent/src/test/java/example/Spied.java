package example;

import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;

import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Spies on the JDK's locks and stubs them, with Mockito, which rewrites the same classes. */
public final class Spied {
  private Spied() {}

  @SuppressWarnings("LockNotBeforeTry")
  public static void main(String[] args) {
    Semaphore permits = spy(new Semaphore(3));
    System.out.println(permits.tryAcquire() + " " + permits.availablePermits());
    verify(permits).tryAcquire();
    doReturn(42).when(permits).availablePermits();
    System.out.println(permits.availablePermits());

    ReentrantReadWriteLock both = spy(new ReentrantReadWriteLock());
    both.readLock().lock();
    System.out.println(both.getReadLockCount());

    ReentrantLock lock = spy(new ReentrantLock(true));
    doReturn(false).when(lock).tryLock();
    doReturn(false).when(lock).isFair();
    System.out.println(lock.tryLock() + " " + lock.isLocked() + " " + lock.isFair());
    System.out.println(mock(ReentrantLock.class).tryLock());
  }
}
