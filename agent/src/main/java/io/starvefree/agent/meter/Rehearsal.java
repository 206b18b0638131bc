package io.starvefree.agent.meter;

import com.google.gson.Gson;
import io.starvefree.agent.Mode;
import io.starvefree.agent.Options;
import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.bridge.Kind;
import io.starvefree.agent.swap.StandIns;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/**
 * Takes each path once, on locks of its own, before the program starts. The first use of a path
 * loads classes, and one that meets a full stack while it is initialised stays broken for good.
 */
public final class Rehearsal {
  /** The JDK makes new classes for a method handle that is called over 127 times. */
  private static final int CALLS_TO_SETTLE_A_HANDLE = 256;

  private Rehearsal() {}

  /** Rehearses the kinds of lock that are covered. */
  public static void run(Mode mode, Set<Kind> covered)
      throws ClassNotFoundException, InterruptedException {
    if (mode.swaps()) {
      StandIns.preload();
    }
    // Gson's writer formats text as it loads, which on JDK 17 settles user.language.format.
    Fields.keeping(
        Locale.class, "defaultFormatLocale", () -> new Gson().toJson(0, new StringBuilder()));
    Places scratch =
        new Places(new Options(mode, List.of("Rehearsal.java:0", "Rehearsal.java"), "", 0));
    for (int call = 0; call < CALLS_TO_SETTLE_A_HANDLE; call++) {
      ThreadIds.current();
      scratch.window().now();
    }
    Thread self = Thread.currentThread();
    boolean[] finding = {false};
    // Finding the first place loads classes, which may make locks in their turn.
    Hooks.connect(
        (kind, fair) -> {
          if (Thread.currentThread() != self || finding[0] || !covered.contains(kind)) {
            return null;
          }
          finding[0] = true;
          try {
            return scratch.probeFor(kind, fair);
          } finally {
            finding[0] = false;
          }
        });
    Supplier<Lock> reference = ReentrantLock::new;
    ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    for (Lock lock : List.of(reference.get(), both.readLock(), both.writeLock())) {
      if (lock.tryLock()) {
        lock.unlock();
      }
    }
    if (new Semaphore(0).tryAcquire(1, TimeUnit.NANOSECONDS)) {
      throw new IllegalStateException("an empty semaphore gave a permit");
    }
  }
}
