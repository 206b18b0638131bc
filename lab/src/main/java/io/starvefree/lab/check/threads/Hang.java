package io.starvefree.lab.check.threads;

import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** A wait that reached its limit. The first line of the message says for what; a dump follows. */
public final class Hang extends AssertionError {
  private static final long serialVersionUID = 1L;
  private static final int MOST_THREADS = 40;

  Hang(String summary) {
    super(summary + System.lineSeparator() + threadDump());
  }

  private static String threadDump() {
    StringBuilder dump = new StringBuilder();
    Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
    stacks.keySet().stream()
        .sorted(Comparator.comparingLong(Hang::id).reversed())
        .limit(MOST_THREADS)
        .forEach(thread -> describe(thread, stacks, dump));
    return dump.toString();
  }

  @SuppressWarnings("deprecation") // Its replacement needs JDK 19.
  private static long id(Thread thread) {
    return thread.getId();
  }

  private static void describe(
      Thread thread, Map<Thread, StackTraceElement[]> stacks, StringBuilder dump) {
    // Only the blocker's class: the toString of a stuck lock could itself wait.
    Object blocker = LockSupport.getBlocker(thread);
    String on = blocker == null ? "" : " on " + blocker.getClass().getName();
    dump.append(String.format("%n\"%s\" %s%s%n", thread.getName(), thread.getState(), on));
    for (StackTraceElement frame : stacks.getOrDefault(thread, new StackTraceElement[0])) {
      dump.append(String.format("    at %s%n", frame));
    }
  }
}
