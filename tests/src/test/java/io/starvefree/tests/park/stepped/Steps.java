package io.starvefree.tests.park.stepped;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Where the classes of a {@link SteppedLoader} report, and so where a test can stop a thread. */
public final class Steps {
  private static final Map<Thread, Consumer<String>> BEFORE_CALL = new ConcurrentHashMap<>();
  private static final Map<Thread, Consumer<String>> BEFORE_ALLOCATION = new ConcurrentHashMap<>();

  private Steps() {}

  static void beforeEachCall(Thread thread, Consumer<String> hook) {
    BEFORE_CALL.put(thread, hook);
  }

  static void beforeEachAllocation(Thread thread, Consumer<String> hook) {
    BEFORE_ALLOCATION.put(thread, hook);
  }

  static void forget(Thread thread) {
    BEFORE_CALL.remove(thread);
    BEFORE_ALLOCATION.remove(thread);
  }

  public static void call(String site) {
    report(BEFORE_CALL, site);
  }

  public static void allocation(String site) {
    report(BEFORE_ALLOCATION, site);
  }

  private static void report(Map<Thread, Consumer<String>> hooks, String site) {
    Consumer<String> hook = hooks.get(Thread.currentThread());
    if (hook != null) {
      hook.accept(site);
    }
  }
}
