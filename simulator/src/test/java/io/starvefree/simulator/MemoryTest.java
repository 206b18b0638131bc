package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.outcomes;
import static io.starvefree.simulator.Threads.race;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.MpscLinkedQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.atomic.MpscLinkedAtomicQueue;
import org.junit.jupiter.api.Test;

/** Each way to reach memory is in the model, with the ordering that it promises and no more. */
class MemoryTest {
  private static final Set<String> ORDERED = Set.of("-1", "42");
  private static final Set<String> UNORDERED = Set.of("-1", "0", "42");

  static final class Cell {
    static final AtomicIntegerFieldUpdater<Cell> UPDATER =
        AtomicIntegerFieldUpdater.newUpdater(Cell.class, "flag");
    static int shared;
    static volatile long wide;

    volatile int flag;
    int plain;
    double real;
    Object reference;
    @Guarded int guarded;
  }

  static final class Frozen {
    final int[] values = {42};
    int loose = 42;
  }

  @SuppressWarnings("serial")
  static final class Flag extends AtomicBoolean {}

  static final class Lazy {
    static int value = 42;
  }

  /** Passes 42 behind a flag. Gives -1 if the flag was not seen, and otherwise the data. */
  private static int publish(Threads.Body raise, BooleanSupplier isUp) throws InterruptedException {
    Cell data = new Cell();
    int[] seen = new int[1];
    race(
        () -> {
          data.plain = 42;
          raise.run();
        },
        () -> seen[0] = isUp.getAsBoolean() ? data.plain : -1);
    return seen[0];
  }

  @Test
  void fieldsAndElements() {
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              Cell cell = new Cell();
              return publish(() -> cell.real = 1.5, () -> cell.real == 1.5);
            }));
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              long[] flags = new long[2];
              return publish(() -> flags[1] = 1, () -> flags[1] == 1);
            }));
    assertEquals(UNORDERED, outcomes(() -> publish(() -> Cell.shared = 1, () -> Cell.shared == 1)));
    assertEquals(ORDERED, outcomes(() -> publish(() -> Cell.wide = 1, () -> Cell.wide == 1)));
  }

  @Test
  void theModeBelongsToTheAccess() {
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              Cell cell = new Cell();
              return publish(() -> Cell.UPDATER.lazySet(cell, 1), () -> cell.flag == 1);
            }));
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              Cell cell = new Cell();
              VarHandle flag = MethodHandles.lookup().findVarHandle(Cell.class, "flag", int.class);
              return publish(() -> cell.flag = 1, () -> (int) flag.getOpaque(cell) == 1);
            }));
  }

  @Test
  void atomicClassesTheirSubclassesAndMethodReferences() {
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              AtomicBoolean flag = new AtomicBoolean();
              return publish(() -> flag.lazySet(true), flag::getAcquire);
            }));
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              AtomicBoolean flag = new Flag();
              return publish(() -> flag.set(true), flag::getPlain);
            }));
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              AtomicLongArray flags = new AtomicLongArray(2);
              return publish(() -> flags.setOpaque(1, 1), () -> flags.get(1) == 1);
            }));
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              AtomicReference<String> flag = new AtomicReference<>("");
              return publish(() -> flag.updateAndGet(old -> "up"), () -> !flag.get().isEmpty());
            }));
    assertEquals(
        Set.of("2"),
        outcomes(
            () -> {
              LongAdder sum = new LongAdder();
              race(sum::increment, sum::increment);
              return sum.sum();
            }));
  }

  @Test
  void aWeakCompareAndSetMayFailForNoReason() {
    assertEquals(
        Set.of("false", "true"),
        outcomes(() -> new AtomicInteger().weakCompareAndSetVolatile(0, 1)));
    assertEquals(Set.of("true"), outcomes(() -> new AtomicInteger().compareAndSet(0, 1)));
  }

  @Test
  void plainIncrementsAreLost() {
    assertEquals(
        Set.of("1", "2"),
        outcomes(
            () -> {
              Cell cell = new Cell();
              race(() -> cell.plain++, () -> cell.plain++);
              return cell.plain;
            }));
  }

  @Test
  void onlyFinalFieldsSurviveARacyPublication() {
    assertEquals(
        Set.of("none", "42 0", "42 42"),
        outcomes(
            () -> {
              Cell cell = new Cell();
              String[] seen = new String[1];
              race(
                  () -> cell.reference = new Frozen(),
                  () ->
                      seen[0] =
                          cell.reference instanceof Frozen made
                              ? made.values[0] + " " + made.loose
                              : "none");
              return seen[0];
            }));
  }

  @Test
  void aStaticInitialiserHappensBeforeEveryUseAndEachRunStartsFromIt() {
    assertEquals(
        Set.of("42 42 43"),
        outcomes(
            () -> {
              int[] seen = new int[2];
              race(() -> seen[0] = Lazy.value, () -> seen[1] = Lazy.value);
              return seen[0] + " " + seen[1] + " " + ++Lazy.value;
            }));
  }

  @Test
  void aRaceIsAFaultOnlyOnGuardedData() {
    assertFails(
        "a race on the guarded field 'guarded'",
        () -> {
          Cell cell = new Cell();
          race(() -> cell.guarded++, () -> cell.guarded++);
        });
    assertPasses(
        () -> {
          Cell cell = new Cell();
          Threads.Body add =
              () -> {
                synchronized (cell) {
                  cell.guarded++;
                }
              };
          race(add, add);
          assertEquals(2, cell.guarded);
        });
  }

  @Test
  void theJdksArrayMethodsSeeStaleElementsToo() {
    assertEquals(
        Set.of("[0, 0]", "[0, 1]", "[1, 0]", "[1, 1]"),
        outcomes(
            () -> {
              int[] cells = new int[2];
              int[] copy = new int[2];
              race(() -> Arrays.fill(cells, 1), () -> System.arraycopy(cells, 0, copy, 0, 2));
              return Arrays.toString(copy);
            }));
  }

  @Test
  void aSequenceLockMayCopyAnArray() {
    assertEquals(
        Set.of("refused", "[0, 0]", "[1, 1]"),
        outcomes(
            () -> {
              AtomicInteger version = new AtomicInteger();
              int[] data = new int[2];
              Threads.start(
                  () -> {
                    version.setOpaque(1);
                    VarHandle.releaseFence();
                    data[0] = 1;
                    data[1] = 1;
                    version.setRelease(2);
                  });
              int stamp = version.getAcquire();
              int[] copy = new int[2];
              System.arraycopy(data, 0, copy, 0, 2);
              VarHandle.acquireFence();
              return stamp == 1 || version.getOpaque() != stamp ? "refused" : Arrays.toString(copy);
            }));
  }

  static final class Pair implements Cloneable {
    int left;
    int right;

    Pair copy() throws CloneNotSupportedException {
      return (Pair) super.clone();
    }
  }

  @Test
  void aCloneCanBeTornAndACopyCanBeSeenEmpty() {
    assertEquals(
        Set.of("0 0", "0 1", "1 0", "1 1"),
        outcomes(
            () -> {
              Pair pair = new Pair();
              Threads.start(() -> pair.right = pair.left = 1);
              Pair copy = pair.copy();
              return copy.left + " " + copy.right;
            }));
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              Cell cell = new Cell();
              Threads.start(() -> cell.reference = Arrays.copyOf(new int[] {42}, 1));
              return cell.reference instanceof int[] copy ? copy[0] : -1;
            }));
  }

  record Cells(List<Cell> all) {}

  @Test
  void aFinalFieldCoversWhatItsListHolds() {
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              Cell box = new Cell();
              Threads.start(
                  () -> {
                    Cell item = new Cell();
                    item.plain = 42;
                    box.reference = new Cells(List.of(item));
                  });
              return box.reference instanceof Cells cells ? cells.all().get(0).plain : -1;
            }));
  }

  @Test
  void queuesPublishTheirItems() {
    assertEquals(ORDERED, outcomes(() -> through(new MpscLinkedQueue<>())));
    assertEquals(ORDERED, outcomes(() -> through(new MpscLinkedAtomicQueue<>())));
    assertEquals(ORDERED, outcomes(() -> through(new MpscArrayQueue<>(4))));
    assertEquals(ORDERED, outcomes(() -> through(new SpscArrayQueue<>(4))));
    assertEquals(ORDERED, outcomes(() -> through(new ConcurrentLinkedQueue<>())));
    assertEquals(ORDERED, outcomes(() -> through(new ArrayBlockingQueue<>(1))));
    assertEquals(ORDERED, outcomes(() -> through(new LinkedTransferQueue<>())));
  }

  private static int through(Queue<String> queue) throws InterruptedException {
    return publish(() -> queue.offer("item"), () -> queue.poll() != null);
  }

  @Test
  void soDoTheJdksMapsAndFutures() {
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              Map<String, String> map = new ConcurrentHashMap<>();
              return publish(() -> map.put("a", "b"), () -> map.containsKey("a"));
            }));
    assertEquals(
        ORDERED,
        outcomes(
            () -> {
              CompletableFuture<String> future = new CompletableFuture<>();
              return publish(() -> future.complete(""), future::isDone);
            }));
  }
}
