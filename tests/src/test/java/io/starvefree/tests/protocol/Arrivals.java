package io.starvefree.tests.protocol;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntSupplier;

/** Queues threads one by one behind a writer, and reports the order in which they get in. */
final class Arrivals {
  private Arrivals() {}

  /** A name that starts with R is a reader's. */
  static List<String> served(ReadWriteLock lock, IntSupplier queueLength, List<String> names) {
    List<String> served = new CopyOnWriteArrayList<>();
    try (Cast cast = new Cast()) {
      List<Pending<Boolean>> line = new ArrayList<>();
      cast.actor("holder").run(lock.writeLock()::lock);
      for (String name : names) {
        Lock side = name.startsWith("R") ? lock.readLock() : lock.writeLock();
        line.add(cast.actor(name).start(() -> visit(side, () -> served.add(name))));
        Await.until(name + " to queue", () -> queueLength.getAsInt() == line.size());
      }
      lock.writeLock().unlock();
      line.forEach(Pending::get);
    }
    return served;
  }

  private static void visit(Lock side, Runnable inside) {
    side.lock();
    try {
      inside.run();
    } finally {
      side.unlock();
    }
  }
}
