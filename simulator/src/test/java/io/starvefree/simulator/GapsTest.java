package io.starvefree.simulator;

import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** A pass names each gap in the model that could have hidden a fault from it, and no other. */
@SuppressWarnings({"ReturnValueIgnored", "WaitNotInLoop"}) // On purpose.
class GapsTest {
  private static final Simulator SIMULATOR = new Simulator().runs(60);

  static final class Cell {
    int plain;
    int seen;
    long wide;
  }

  private static List<String> gaps(Simulator.Scenario scenario) {
    Report report = SIMULATOR.run(scenario);
    report.assertPassed();
    return report.gaps();
  }

  private static void assertOnlyGap(String words, Simulator.Scenario scenario) {
    List<String> gaps = gaps(scenario);
    assertTrue(gaps.size() == 1 && gaps.get(0).contains(words), gaps::toString);
  }

  private static void assertNoGap(Simulator.Scenario scenario) {
    assertEquals(List.of(), gaps(scenario));
  }

  @Test
  void theJdksFieldsOfAThreadOrAnException() {
    assertOnlyGap(
        "A java.lang.Thread was",
        () -> {
          Thread main = Thread.currentThread();
          race(() -> main.setName("new"), main::getName);
        });
    assertOnlyGap(
        "A java.lang.Exception was",
        () -> {
          Exception[] box = new Exception[1];
          race(
              () -> box[0] = new Exception("text"),
              () -> Optional.ofNullable(box[0]).ifPresent(Exception::getMessage));
        });
    assertNoGap(
        () -> {
          Thread main = Thread.currentThread();
          main.setName("new");
          race(main::getName, main::getName);
        });
  }

  record Sheep(int age) implements Cloneable {
    Object twin() throws CloneNotSupportedException {
      return clone();
    }
  }

  @Test
  void aClonesFinalFields() {
    assertOnlyGap("A clone of", () -> start(new Sheep(1)::twin));
    assertNoGap(() -> new Sheep(1).twin());
  }

  @Test
  void loadBuffering() {
    assertOnlyGap("load buffering", () -> readThenWrite(AtomicInteger::getOpaque));
    assertNoGap(() -> readThenWrite(AtomicInteger::getAcquire));
    assertNoGap(
        () ->
            readThenWrite(
                variable -> {
                  int value = variable.getOpaque();
                  VarHandle.releaseFence();
                  return value;
                }));
    assertNoGap(
        () -> {
          AtomicInteger count = new AtomicInteger();
          Threads.Body add = () -> count.setOpaque(count.getOpaque() + 1);
          race(add, add);
        });
  }

  private static void readThenWrite(ToIntFunction<AtomicInteger> read) throws InterruptedException {
    AtomicInteger one = new AtomicInteger();
    AtomicInteger other = new AtomicInteger();
    race(
        () -> other.setOpaque(read.applyAsInt(one) + 1),
        () -> one.setOpaque(read.applyAsInt(other) + 1));
  }

  @Test
  void aPlainFlagThatIsPolledAcrossABarrier() {
    assertOnlyGap(
        "'Cell.plain' is read plainly more than once",
        () -> {
          Cell cell = new Cell();
          start(() -> cell.plain = 1);
          while (cell.plain == 0) {
            VarHandle.acquireFence();
          }
        });
    assertNoGap(
        () -> {
          Cell cell = new Cell();
          race(() -> cell.plain = 1, () -> cell.seen = cell.plain);
        });
  }

  @Test
  void aLongWhoseHalvesBothChange() {
    assertOnlyGap("'Cell.wide' has 64 bits", () -> readBesideAWriteOf(-1));
    assertNoGap(() -> readBesideAWriteOf(1));
  }

  private static void readBesideAWriteOf(long value) throws InterruptedException {
    Cell cell = new Cell();
    race(() -> cell.wide = value, () -> cell.seen = (int) cell.wide);
  }

  @Test
  void volatileWritesThatOnlyAWeakAccessOrders() {
    assertOnlyGap("the opposite order", () -> writeAfterReading(AtomicInteger::getOpaque));
    assertNoGap(() -> writeAfterReading(AtomicInteger::getAcquire));
  }

  private static void writeAfterReading(ToIntFunction<AtomicInteger> read)
      throws InterruptedException {
    AtomicInteger one = new AtomicInteger();
    AtomicInteger other = new AtomicInteger();
    race(() -> one.set(1), () -> other.set(read.applyAsInt(one)));
  }

  @Test
  void aReadThatOnlyItsReferenceOrders() {
    assertOnlyGap("'Cell.plain' was taken to be up to date", () -> readThrough(false));
    assertNoGap(() -> readThrough(true));
  }

  private static void readThrough(boolean acquires) {
    AtomicReference<Cell> shared = new AtomicReference<>();
    start(
        () -> {
          Cell cell = new Cell();
          cell.plain = 42;
          shared.setRelease(cell);
        });
    Cell cell = acquires ? shared.getAcquire() : shared.getOpaque();
    assertEquals(42, cell == null ? 42 : cell.plain);
  }

  static final class Escaper {
    final int value;

    Escaper(AtomicReference<Escaper> early) {
      early.setPlain(this);
      value = Integer.parseInt("42");
    }
  }

  @Test
  void anEscapedObjectThatIsReadBehindALaterReference() {
    assertOnlyGap("Escaper lets its object out", () -> readEscaped(false));
    assertNoGap(() -> readEscaped(true));
  }

  private static void readEscaped(boolean isOrdered) {
    AtomicReference<Escaper> early = new AtomicReference<>();
    AtomicReference<Escaper> late = new AtomicReference<>();
    start(() -> late.setRelease(new Escaper(early)));
    Escaper found = (isOrdered ? late.getAcquire() : late.getOpaque()) == null ? null : early.get();
    assertEquals(42, found == null ? 42 : found.value);
  }

  @Test
  void aWriteThatIsNoLongerKept() {
    assertOnlyGap("over 32 writes old", () -> readAfterWrites(false));
    assertNoGap(() -> readAfterWrites(true));
  }

  private static void readAfterWrites(boolean joins) throws InterruptedException {
    AtomicInteger count = new AtomicInteger();
    Thread writer =
        start(
            () -> {
              for (int value = 1; value < 40; value++) {
                count.setOpaque(value);
              }
            });
    if (joins) {
      writer.join();
    }
    assertTrue(count.getOpaque() >= 0);
  }

  @Test
  void aConditionThatTheProgramItselfAwaits() {
    assertOnlyGap(
        "Condition.await",
        () -> {
          Lock lock = new ReentrantLock();
          Condition never = lock.newCondition();
          lock.lock();
          never.awaitNanos(50_000_000);
        });
    assertNoGap(
        () -> {
          BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
          race(queue::take, () -> queue.put("item"));
        });
  }

  @Test
  void aLongSleepThatStandsForAJoin() {
    assertOnlyGap(
        "over 100 ms",
        () -> {
          AtomicInteger result = new AtomicInteger();
          start(() -> result.set(42));
          Thread.sleep(1_000);
          assertEquals(42, result.get());
        });
    assertNoGap(() -> Thread.sleep(1_000));
  }

  @Test
  void aDaemonThatIsCutShort() {
    assertOnlyGap(
        "A daemon was still busy",
        () -> {
          AtomicInteger count = new AtomicInteger();
          Threads.startDaemon(
              () -> {
                while (true) {
                  count.incrementAndGet();
                }
              });
        });
  }

  @Test
  void aWeakReferenceThatIsNeverCleared() {
    assertOnlyGap(
        "No collector", () -> assertEquals(0, new WeakReference<>(new Cell()).get().plain));
  }
}
