package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.threads.ContextLoader;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A critical section in line, its caller's thread state, and its outcome once it has run. */
abstract class Section {
  private static final AtomicIntegerFieldUpdater<Section> CLAIMED =
      AtomicIntegerFieldUpdater.newUpdater(Section.class, "claimed");

  /** While a thread acts for a section's caller, whether that is a daemon. Otherwise null. */
  private static final ThreadLocal<@Nullable Boolean> ACTS_FOR_DAEMON = new ThreadLocal<>();

  /** Decides between running and withdrawing. Only the winner touches the next two fields. */
  private volatile int claimed;

  private @Nullable Object code;
  private @Nullable ClassLoader loader = ContextLoader.get();
  private final boolean interrupted = Thread.currentThread().isInterrupted();
  private final boolean supplies;

  /** Whether the JVM would not wait for its caller, or for the caller of the section around it. */
  final boolean fromDaemon = isCallerDaemon();

  // Written by the combiner. Each subclass says how they reach their reader.
  @Nullable Object value;
  @Nullable Throwable failure;

  /**
   * Links the front of the {@link Backlog}, and later a combiner's own list of finished sections.
   * It is cleared on leaving either, so that a dead section keeps no other alive.
   */
  @Nullable Section next;

  Section(Object code, boolean supplies) {
    this.code = code;
    this.supplies = supplies;
  }

  /** Whether it counts against the limit of pending sections. */
  abstract boolean takesRoom();

  /** Whether it goes on counting once it is claimed to run, and frees its room itself. */
  boolean keepsRoom() {
    return false;
  }

  /** What it adds to the count in the lock's word once it is withdrawn. */
  abstract int deadWeight();

  /** Runs it, once claimed. Returns whether it is then owed an unpark or a delivery. */
  abstract boolean run();

  /** Wins the sole right to run the section or to withdraw it. */
  final boolean claim() {
    return CLAIMED.compareAndSet(this, 0, 1);
  }

  /** Of a section that is still in line, this means that it is withdrawn. */
  final boolean isClaimed() {
    return claimed != 0;
  }

  /** Lets go of the caller's objects, since a withdrawn section may stay in line for long. */
  void forget() {
    code = null;
    loader = null;
  }

  /** Runs a supplier or a runnable. One object may be both, so its type can't say which. */
  static @Nullable Object invoke(Object code, boolean supplies) {
    if (supplies) {
      return ((Supplier<?>) code).get();
    }
    Thread current = Thread.currentThread();
    boolean before = current.isInterrupted();
    ((Runnable) code).run();
    if (!before
        && current.isInterrupted()
        && code instanceof Future<?> task
        && task.isCancelled()) {
      // The interrupt was meant for the task, and FutureTask leaves it on the thread.
      Thread.interrupted();
    }
    return null;
  }

  /** Runs the code in this thread as it is, and keeps the outcome. */
  @SuppressWarnings("NullAway") // A section that runs has not been forgotten.
  final void runHere() {
    try {
      value = invoke(code, supplies);
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  /** The step that {@link #asCaller} takes: the section itself, unless a subclass has another. */
  void act() {
    runHere();
  }

  /**
   * Acts with the caller's interrupt flag and context class loader, and gives this thread its own
   * back. An interrupt that comes meanwhile is taken to be this thread's.
   */
  final void asCaller() {
    boolean ownInterrupt = Thread.interrupted();
    ClassLoader ownLoader = assume(interrupted, loader);
    Boolean actedFor = actFor(fromDaemon);
    act();
    actFor(actedFor);
    boolean arrived = Thread.interrupted() && !interrupted;
    assume(ownInterrupt || arrived, ownLoader);
  }

  private static boolean isCallerDaemon() {
    Boolean actsForDaemon = ACTS_FOR_DAEMON.get();
    return actsForDaemon != null ? actsForDaemon : Thread.currentThread().isDaemon();
  }

  /** Returns what it replaced. */
  private static @Nullable Boolean actFor(@Nullable Boolean daemon) {
    try {
      Boolean replaced = ACTS_FOR_DAEMON.get();
      ACTS_FOR_DAEMON.set(daemon);
      return replaced;
    } catch (OutOfMemoryError noEntry) {
      // The thread speaks for itself, and the line must go on.
      return null;
    }
  }

  /** Returns the context class loader that it replaced. */
  private static @Nullable ClassLoader assume(boolean interrupt, @Nullable ClassLoader loader) {
    ClassLoader replaced = null;
    try {
      if (interrupt) {
        Thread.currentThread().interrupt();
      }
      replaced = ContextLoader.get();
      if (replaced != loader) {
        ContextLoader.set(loader);
      }
    } catch (Throwable refused) {
      // A subclass of Thread may refuse any of these, and the line must go on.
    }
    return replaced;
  }

  /** Reverses a list that was built newest first. */
  static @Nullable Section oldestFirst(@Nullable Section newest) {
    Section oldest = null;
    Section section = newest;
    while (section != null) {
      Section older = section.next;
      section.next = oldest;
      oldest = section;
      section = older;
    }
    return oldest;
  }
}
