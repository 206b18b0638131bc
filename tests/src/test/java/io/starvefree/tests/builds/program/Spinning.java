package io.starvefree.tests.builds.program;

import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketLock;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** A user of spin that keeps to the default waits, and so never mentions Agrona. */
public final class Spinning {
  private Spinning() {}

  public static void main(String[] args) throws InterruptedException {
    for (Lock lock :
        List.<Lock>of(
            new FlagLock(),
            new BackoffLock(),
            new TicketLock(),
            new McsLock(),
            new PhaseFairReadWriteLock().writeLock(),
            SpinServiceQueues.allFlags().writeLock(),
            SpinServiceQueues.ticketed().writeLock())) {
      Threads.contend(lock, lock);
    }
    System.out.println("spin works");
  }
}
