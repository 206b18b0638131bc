package tour;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.Protocol;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.park.CombiningLock;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.LockMode;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.LockView;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinLock;
import io.starvefree.spin.SpinSemaphore;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.agrona.concurrent.SleepingIdleStrategy;

/** Makes a thread wait on every primitive, since the slow paths load the most classes. */
public final class Tour {
  private Tour() {}

  public static void main(String[] args) throws InterruptedException {
    for (Lock lock :
        List.<Lock>of(
            new FlagLock(),
            new BackoffLock(),
            new TicketLock(),
            new TicketLock(SleepingIdleStrategy::new),
            new McsLock(),
            new StarveFreeLock())) {
      contend(lock, lock);
    }
    for (ReadWriteLock lock :
        List.<ReadWriteLock>of(
            new PhaseFairReadWriteLock(),
            new StarveFreeReadWriteLock(),
            new ReaderPreferenceReadWriteLock(FlagSemaphore::new),
            new WriterPreferenceReadWriteLock(TicketSemaphore::new),
            new TurnstileReadWriteLock(FifoSemaphore::new),
            new EntryGateReadWriteLock(FlagSemaphore::new),
            new ServiceQueueReadWriteLock(TicketSemaphore::new),
            new SplitCounterReadWriteLock(FifoSemaphore::new),
            SpinServiceQueues.allFlags(),
            SpinServiceQueues.ticketed())) {
      contend(lock.writeLock(), lock.readLock());
      contend(lock.readLock(), lock.writeLock());
    }
    CountingSemaphore empty = new FifoSemaphore(0);
    expect(!empty.tryAcquire(25, TimeUnit.MILLISECONDS));
    useTheExtras();
    delegate();
    usePermits();
    SpinLock either = args.length == 0 ? new TicketLock() : new McsLock();
    SpinSemaphore permits = args.length == 0 ? new TicketSemaphore(1) : new FlagSemaphore(1);
    Protocol protocol = new TurnstileReadWriteLock(FifoSemaphore::new);
    expect(either.tryLock() && permits.tryAcquire() && protocol.readLock().tryLock());
    boolean jfr = ModuleLayer.boot().findModule("jdk.jfr").isPresent();
    System.out.println("finished; jdk.jfr present: " + jfr);
  }

  private static void useTheExtras() throws InterruptedException {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock(Fairness.fifo(), "tour");
    StarveFreeReadWriteLock.ReadLock read = lock.readLock();
    LockView view = read;
    view.guard().close();
    StarveFreeReadWriteLock.UpgradableReadLock upgradable = lock.upgradableReadLock();
    StarveFreeReadWriteLock.WriteLock write = lock.writeLock();
    long stamp = lock.tryOptimisticRead();
    try (LockGuard writing = write.guard()) {
      expect(!write.newCondition().await(1, TimeUnit.MILLISECONDS));
    }
    Thread reader;
    try (LockGuard reading = upgradable.guard();
        LockGuard writing = write.guard()) {
      reader = startWaitingFor(read);
      LockSnapshot.Waiting first = lock.snapshot().waiting().get(0);
      expect(first.mode() == LockMode.READ);
      Thread.sleep(25);
    }
    reader.join();
    expect(!lock.validate(stamp));
  }

  private static void delegate() throws InterruptedException {
    CombiningLock lock = new CombiningLock("tour");
    Thread waiter = new Thread(() -> expect(lock.call(lock::isHeldByCurrentThread)));
    lock.run(
        () -> {
          waiter.start();
          while (waiter.getState() != Thread.State.WAITING) {
            expect(waiter.isAlive());
            Thread.yield();
          }
        });
    waiter.join();
    expect(lock.call(() -> lock.submit(() -> true)).join());
  }

  private static void usePermits() throws InterruptedException {
    ParkingSemaphore pool = new StarveFreeSemaphore(0, Fairness.throughput());
    expect(!pool.tryAcquire(25, TimeUnit.MILLISECONDS));
    CompletableFuture<LockGuard> request = pool.acquireAsync();
    pool.release();
    request.join().close();
    expect(pool.withPermit(() -> CompletableFuture.completedFuture(true)).join());
    expect(pool.availablePermits() == 1);
  }

  private static void contend(Lock held, Lock wanted) throws InterruptedException {
    held.lock();
    Thread waiter = startWaitingFor(wanted);
    held.unlock();
    waiter.join();
  }

  private static Thread startWaitingFor(Lock lock) throws InterruptedException {
    Thread waiter =
        new Thread(
            () -> {
              lock.lock();
              lock.unlock();
            });
    waiter.setDaemon(true);
    waiter.start();
    while (!waiter.getState().name().endsWith("WAITING")) {
      expect(waiter.isAlive());
      Thread.sleep(1);
    }
    return waiter;
  }

  private static void expect(boolean holds) {
    if (!holds) {
      throw new AssertionError();
    }
  }
}
