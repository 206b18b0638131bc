package example.real;

import example.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Shares numbered operations out among threads. */
final class Load {
  interface Operation {
    void run(int number) throws Exception;
  }

  private Load() {}

  /** Gives the number that returned normally. */
  static int run(int threads, int operations, Operation operation) throws InterruptedException {
    AtomicInteger done = new AtomicInteger();
    List<Thread> workers = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      int first = thread;
      Threads.Task share =
          () -> {
            int own = 0;
            for (int number = first; number < operations; number += threads, own++) {
              operation.run(number);
            }
            done.addAndGet(own);
          };
      workers.add(Threads.start("load-" + thread, share));
    }
    for (Thread worker : workers) {
      worker.join();
    }
    return done.get();
  }
}
