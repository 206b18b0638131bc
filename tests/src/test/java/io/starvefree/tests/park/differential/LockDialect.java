package io.starvefree.tests.park.differential;

import static io.starvefree.tests.park.differential.Move.Rest.IN_LINE;
import static io.starvefree.tests.park.differential.Move.Rest.NOWHERE;
import static io.starvefree.tests.park.differential.Move.Rest.ON_CONDITION;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.starvefree.lab.check.threads.Cast;
import io.starvefree.tests.park.differential.Move.Admissible;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The moves of a reentrant mutex, or of a reentrant reader-writer lock. */
final class LockDialect extends Dialect {
  private final Jdk.Fair reference;
  private final boolean readWrite;

  LockDialect(Jdk.Fair reference, Object lock, Cast cast) {
    super(reference, lock, cast);
    this.reference = reference;
    this.readWrite = reference instanceof ReentrantReadWriteLock;
  }

  @Override
  List<String> monitors() {
    List<String> names =
        new ArrayList<>(
            List.of(
                "getOwner", "getQueueLength", "hasQueuedThreads", "getQueuedThreads", "isFair"));
    names.addAll(
        readWrite
            ? List.of(
                "isWriteLocked",
                "getReadLockCount",
                "getQueuedReaderThreads",
                "getQueuedWriterThreads")
            : List.of("isLocked"));
    return names;
  }

  @Override
  List<Move> moves(Random random) {
    List<Move> moves = new ArrayList<>();
    // Listed differences: a plain reader may not wait to write, and tryLock() may not overtake.
    moves.addAll(
        side(
            "write",
            Twin::write,
            this::isFree,
            actor -> writes(actor) || !reads(actor),
            this::writes));
    if (readWrite) {
      moves.addAll(
          side(
              "read",
              Twin::read,
              () -> !isWriteLocked(),
              actor -> true,
              actor -> writes(actor) || reads(actor)));
    }
    moves.addAll(condition(random.nextInt(2)));
    List<String> queries =
        readWrite
            ? List.of("getReadHoldCount", "getWriteHoldCount", "isWriteLockedByCurrentThread")
            : List.of("getHoldCount", "isHeldByCurrentThread");
    queries.forEach(name -> moves.add(Move.of(name, twin -> twin.call(name))));
    int other = random.nextInt(Twin.ACTORS);
    moves.add(
        Move.of(
            "hasQueuedThread " + other,
            twin -> twin.call("hasQueuedThread", twin.actor(other).thread())));
    return moves;
  }

  @Override
  void windDown(int actor, BiConsumer<Integer, Move> play) {
    if (writes(actor)) {
      play.accept(actor, signalAll(0));
      play.accept(actor, signalAll(1));
      play.accept(actor, unlock("write", Twin::write));
    } else if (reads(actor)) {
      play.accept(actor, unlock("read", Twin::read));
    } else if (isFree()) {
      play.accept(actor, Move.of("write tryLock", twin -> twin.write().tryLock()));
    }
  }

  private List<Move> side(
      String name,
      Function<Twin, Lock> side,
      Admissible admissible,
      IntPredicate mayWait,
      IntPredicate exempt) {
    List<Move> moves = new ArrayList<>();
    moves.add(
        Move.of(name + " lock", done(twin -> side.apply(twin).lock()))
            .waiting(IN_LINE, IN_LINE, admissible)
            .onlyIf(mayWait));
    moves.add(
        Move.of(name + " lockInterruptibly", done(twin -> side.apply(twin).lockInterruptibly()))
            .waiting(IN_LINE, NOWHERE, admissible)
            .onlyIf(mayWait));
    moves.add(
        Move.of(name + " tryLock 1 h", twin -> side.apply(twin).tryLock(1, HOURS))
            .waiting(IN_LINE, NOWHERE, admissible)
            .onlyIf(mayWait));
    moves.add(Move.of(name + " tryLock 50 us", twin -> side.apply(twin).tryLock(50, MICROSECONDS)));
    moves.add(Move.of(name + " tryLock 0", twin -> side.apply(twin).tryLock(0, HOURS)));
    moves.add(
        Move.of(name + " tryLock", twin -> side.apply(twin).tryLock())
            .onlyIf(exempt.or(actor -> line().isEmpty() || !admissible.now())));
    moves.add(unlock(name, side));
    IntPredicate holds = name.equals("write") ? this::writes : this::reads;
    moves.addAll(Collections.nCopies(20, unlock(name, side).onlyIf(holds)));
    return moves;
  }

  @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"})
  private List<Move> condition(int index) {
    Date later = Date.from(Instant.now().plus(Duration.ofHours(1)));
    List<Move> moves = new ArrayList<>();
    moves.add(
        await("await", index, done(twin -> twin.condition(index).await()), ON_CONDITION, IN_LINE));
    moves.add(
        await(
            "awaitUninterruptibly",
            index,
            done(twin -> twin.condition(index).awaitUninterruptibly()),
            ON_CONDITION,
            ON_CONDITION));
    moves.add(
        await(
            "await 1 h",
            index,
            twin -> twin.condition(index).await(1, HOURS),
            ON_CONDITION,
            IN_LINE));
    moves.add(
        await(
            "awaitNanos max",
            index,
            twin -> twin.condition(index).awaitNanos(Long.MAX_VALUE) > 0,
            ON_CONDITION,
            IN_LINE));
    moves.add(
        await(
            "awaitUntil later",
            index,
            twin -> twin.condition(index).awaitUntil(later),
            ON_CONDITION,
            IN_LINE));
    moves.add(
        await("await 0", index, twin -> twin.condition(index).await(0, HOURS), IN_LINE, IN_LINE));
    moves.add(
        await(
            "awaitNanos 50 us",
            index,
            twin -> twin.condition(index).awaitNanos(50_000) > 0,
            IN_LINE,
            IN_LINE));
    moves.add(
        await(
            "awaitUntil 1970",
            index,
            twin -> twin.condition(index).awaitUntil(new Date(0)),
            IN_LINE,
            IN_LINE));
    Move signal = Move.of("signal " + index, done(twin -> twin.condition(index).signal()));
    moves.add(signal);
    moves.addAll(Collections.nCopies(10, signal.onlyIf(this::writes)));
    moves.addAll(Collections.nCopies(4, signalAll(index).onlyIf(this::writes)));
    for (String name : List.of("hasWaiters", "getWaitQueueLength", "getWaitingThreads")) {
      moves.add(Move.of(name + " " + index, twin -> twin.call(name, twin.condition(index))));
    }
    return moves;
  }

  /** The JDK can lose count of the reads of a thread that awaits, so none that has any does. */
  private Move await(
      String name, int index, Move.Action action, Move.Rest rest, Move.Rest restOnceInterrupted) {
    return Move.of(name + " on " + index, action)
        .waiting(rest, restOnceInterrupted, this::isFree)
        .onlyIf(actor -> !writes(actor) || !reads(actor));
  }

  private static Move signalAll(int index) {
    return Move.of("signalAll " + index, done(twin -> twin.condition(index).signalAll()));
  }

  private static Move unlock(String name, Function<Twin, Lock> side) {
    return Move.of(name + " unlock", done(twin -> side.apply(twin).unlock()));
  }

  private interface Procedure {
    void apply(Twin twin) throws Exception;
  }

  private static Move.Action done(Procedure procedure) {
    return twin -> {
      procedure.apply(twin);
      return "done";
    };
  }

  private boolean writes(int actor) {
    return Integer.valueOf(actor).equals(jdk.query("getOwner"));
  }

  private boolean reads(int actor) {
    return reference instanceof ReentrantReadWriteLock lock
        && lock.getReadLockCount() > 0
        && jdk.actor(actor).call(lock::getReadHoldCount) > 0;
  }

  private boolean isWriteLocked() {
    return reference instanceof ReentrantReadWriteLock lock
        ? lock.isWriteLocked()
        : ((ReentrantLock) reference).isLocked();
  }

  private boolean isFree() {
    return !isWriteLocked()
        && !(reference instanceof ReentrantReadWriteLock lock && lock.getReadLockCount() > 0);
  }
}
