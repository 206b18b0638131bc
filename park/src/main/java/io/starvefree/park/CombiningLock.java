package io.starvefree.park;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.park.internal.combining.Combiner;
import io.starvefree.park.internal.combining.Helpers;
import io.starvefree.park.internal.combining.Tuning;
import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.threads.OwnThreads;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mutex to which callers hand their critical sections. Whichever thread is inside runs the
 * waiting ones, so <b>a section may run on another thread</b>. It gets its own caller's context
 * class loader and interrupt flag, but it sees the other thread's thread-locals and security
 * context, uses that thread's stack, and holds that thread's other locks and none of its caller's.
 * An interrupt that arrives while it runs is kept for that thread too, unless the section is a
 * {@code Future} that has been cancelled. {@code CompletableFuture.supplyAsync(task, lock)}
 * completes its future within the section, so its dependents run inside the lock; those of {@link
 * #submit} do not.
 *
 * <p><b>Choose it</b> for short sections that must run in arrival order with more threads than
 * cores, since the line moves without waiting for a sleeper to wake, or for those that come from a
 * thread which must not block. A section should not block, and must not wait for another caller of
 * this lock or for one of its futures.
 *
 * <p><b>Order.</b> Sections run one at a time in arrival order, however they were handed over.
 *
 * <p><b>Waiting.</b> {@code run} and {@code call} spin briefly and then park. {@code submit} and
 * {@code execute} never park. Any of them may run other callers' sections, but leaves the
 * continuations of their futures to the executor. {@code submit} and {@code execute} run at most
 * 64, and one more if that makes room in a full line. A caller that waits may run the sections
 * ahead of its own, and then at most 1,024 more, or 64 if it is timed. What is left goes to a
 * waiting thread or, if there is none, to the executor. Only if that refuses, and no thread can be
 * started, does the caller do the executor's work. If a wait throws, as a park does under
 * BlockHound, the call throws the same and its section never runs. If the section has begun, the
 * call reports its outcome as usual.
 *
 * <p><b>Ownership.</b> Inside a section, {@code run} and {@code call} run at once, while {@code
 * submit} and {@code execute} join the line. Deadlock detection does not see this lock.
 *
 * <p><b>Memory effects.</b> What a caller did before its call happens-before its section. Each
 * section happens-before the next, and before its call returns or its future completes.
 *
 * <p><b>Allocation.</b> On a free lock, nothing but the future of {@code submit}. A place in line
 * takes two small objects.
 *
 * <pre>{@code
 * CombiningLock lock = new CombiningLock();
 * lock.run(() -> orders.add(order));
 * CompletableFuture<Integer> size = lock.submit(orders::size);
 * }</pre>
 */
@SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
public class CombiningLock implements Executor {
  private static final int DEFAULT_MAX_PENDING = 65_536;

  private final Combiner combiner;

  /**
   * Creates a lock that takes 65,536 pending sections, with the library's own threads as its
   * executor. They keep the JVM alive until every section has run that was handed over by a thread
   * which is no daemon, and end soon after their work.
   */
  public CombiningLock() {
    this(null);
  }

  /**
   * Creates a lock like {@link #CombiningLock()}, with a name.
   *
   * @param name for flight recordings and messages, or null
   */
  public CombiningLock(@Nullable String name) {
    this(name, DEFAULT_MAX_PENDING, OwnThreads.executor());
  }

  /**
   * Creates a lock with a name, a limit and an executor.
   *
   * @param name for flight recordings and messages, or null
   * @param maxPending how many submitted, executed and timed sections the lock may keep. A
   *     submitted one counts until the lock completes its future. One that is cancelled or
   *     withdrawn before it runs does not count.
   * @param executor runs the submitted sections that no caller may, and completes futures. It must
   *     run each task that it accepts, its {@code execute} should not block, and its threads must
   *     not all block on this lock's futures. If it throws, or runs a task directly, the library's
   *     own threads take that task.
   * @throws IllegalArgumentException if {@code maxPending} is not positive
   */
  public CombiningLock(@Nullable String name, int maxPending, Executor executor) {
    if (maxPending < 1) {
      throw new IllegalArgumentException("maxPending must be positive, but is " + maxPending);
    }
    Helpers helpers = new Helpers(requireNonNull(executor, "executor"), OwnThreads.executor());
    combiner = new Combiner(name, maxPending, helpers, Tuning.STANDARD);
  }

  /**
   * Runs a section in its turn, and throws here whatever it throws. An interrupt does not end the
   * wait, and the flag is kept.
   *
   * @param section what to run under the lock
   */
  public void run(Runnable section) {
    combiner.call(requireNonNull(section, "section"), false);
  }

  /**
   * As {@link #run}, for a section with a result.
   *
   * @param <T> the type of the result
   * @param section what to run under the lock
   * @return what the section returned
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is what the supplier returned.
  public <T extends @Nullable Object> T call(Supplier<T> section) {
    return (T) combiner.call(requireNonNull(section, "section"), true);
  }

  /**
   * As {@link #tryRun}, for a section with a result.
   *
   * @param <T> the type of the result
   * @param section what to run under the lock
   * @param timeout how long to wait for the section to begin
   * @return what the section returned
   * @throws TimeoutException if the time ran out; the section never runs
   * @throws InterruptedException if interrupted before the section began; it never runs
   * @throws RejectedExecutionException if the limit of pending sections is reached
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is what the supplier returned.
  public <T extends @Nullable Object> T call(Supplier<T> section, Duration timeout)
      throws InterruptedException, TimeoutException {
    Object result = combiner.tryCall(requireNonNull(section, "section"), true, nanos(timeout));
    if (result == Combiner.WITHDRAWN) {
      throw new TimeoutException("the section did not begin within " + timeout);
    }
    return (T) result;
  }

  /**
   * Runs a section if its turn comes in time. Once it has begun, the call waits for it and reports
   * its outcome, in spite of the timeout or an interrupt, whose flag is kept. The call is also late
   * if the time runs out while it is running another's section.
   *
   * @param section what to run under the lock
   * @param timeout how long to wait for the section to begin; zero or less takes only a free lock
   * @return true if the section ran, and false if it never will
   * @throws InterruptedException if interrupted before the section began; it never runs
   * @throws RejectedExecutionException if the limit of pending sections is reached
   */
  public boolean tryRun(Runnable section, Duration timeout) throws InterruptedException {
    return combiner.tryCall(requireNonNull(section, "section"), false, nanos(timeout))
        != Combiner.WITHDRAWN;
  }

  /**
   * Hands over a section without waiting for its turn. It may run before this returns.
   *
   * <p>The future completes outside the lock: before this returns, or else on the executor. If it
   * is cancelled or otherwise completed before its turn, the section is skipped; a section that has
   * begun is not stopped. A continuation delays other futures, so one that blocks belongs in an
   * {@code Async} stage.
   *
   * @param <T> the type of the result
   * @param section what to run under the lock
   * @return a future of what the section returns or throws
   * @throws RejectedExecutionException if the limit of pending sections is reached
   */
  @SuppressWarnings("unchecked") // It is completed only with what the supplier returns.
  public <T extends @Nullable Object> CompletableFuture<T> submit(Supplier<T> section) {
    Promise<@Nullable Object> future = new Promise<>();
    combiner.submit(requireNonNull(section, "section"), future);
    return (CompletableFuture<T>) future;
  }

  /**
   * As {@link #submit}, with no future. What the section throws goes, outside the lock, to the
   * uncaught-exception handler of the thread that ran it. That thread carries on.
   *
   * @param section what to run under the lock
   * @throws RejectedExecutionException if the limit of pending sections is reached
   */
  @Override
  public void execute(Runnable section) {
    combiner.submit(requireNonNull(section, "section"), null);
  }

  /**
   * Tells whether this thread is running a section of this lock.
   *
   * @return true inside a section
   */
  public boolean isHeldByCurrentThread() {
    return combiner.isHeldByCurrentThread();
  }

  /**
   * Estimates the sections in line. Those that are cancelled or withdrawn do not count.
   *
   * @return the number, which is exact while none is arriving or leaving
   */
  public int getQueueLength() {
    return combiner.queueLength();
  }

  /**
   * Gives the lock's name.
   *
   * @return the name, if it has one
   */
  public Optional<String> name() {
    return Optional.ofNullable(combiner.name());
  }

  @Override
  public String toString() {
    return name().orElse(super.toString())
        + (combiner.isLocked() ? "[Locked, " : "[Unlocked, ")
        + combiner.queueLength()
        + " in line]";
  }

  private static long nanos(Duration timeout) {
    return NANOSECONDS.convert(requireNonNull(timeout, "timeout"));
  }
}
