package io.starvefree.agent.meter;

/** Reads a thread's number. {@code getId} will not do, since a program can override it. */
final class ThreadIds {
  /** Threads are numbered in order, so this many neighbours never share a stripe. */
  static final int STRIPES = 64;

  private static final long ID = Fields.offset(Thread.class, "tid");

  private ThreadIds() {}

  static long of(Thread thread) {
    return Fields.number(thread, ID);
  }

  static long current() {
    return of(Thread.currentThread());
  }

  static int stripe() {
    return (int) current() & (STRIPES - 1);
  }
}
