package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.ProducerType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jctools.maps.NonBlockingHashMap;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.MpscLinkedQueue;
import org.jctools.queues.MpscUnboundedArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Code that others wrote passes when it is used rightly, and fails when it is misused. */
class LibrariesTest {
  private static final Simulator RIGHT = new Simulator().runs(40);

  /** A search ends soon after its first failure, so this is seldom spent. */
  private static final Simulator WRONG = new Simulator().runs(2_000);

  interface Maker<T> extends Supplier<T>, Serializable {}

  static final class Letter implements Comparable<Letter> {
    @Guarded int number;

    @Override
    public int compareTo(Letter other) {
      return 0;
    }
  }

  private static DynamicTest check(
      String name, Simulator.Scenario right, String cause, Simulator.Scenario wrong) {
    return dynamicTest(
        name,
        () -> {
          RIGHT.run(right).assertPassed();
          assertEnds(Report.Verdict.FAIL, cause, WRONG.run(wrong));
        });
  }

  /** The producers send two letters in all. One that is late writes its letter once it is sent. */
  private static void post(Queue<Letter> queue, int producers, boolean late) throws Exception {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < producers; i++) {
      threads.add(
          start(
              () -> {
                for (int sent = 0; sent < 2 / producers; sent++) {
                  send(queue, late);
                }
              }));
    }
    int received = 0;
    if (queue instanceof BlockingQueue<Letter> blocking) {
      received = blocking.take().number + blocking.take().number;
    } else {
      received += numberOf(queue.poll());
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(2, received + numberOf(queue.poll()) + numberOf(queue.poll()), "letters");
  }

  private static void send(Queue<Letter> queue, boolean late) throws InterruptedException {
    Letter letter = new Letter();
    letter.number = 1;
    if (queue instanceof BlockingQueue<Letter> blocking) {
      blocking.put(letter);
    } else {
      assertTrue(queue.offer(letter));
    }
    if (late) {
      letter.number = 1;
    }
  }

  private static int numberOf(@Nullable Letter letter) {
    return letter == null ? 0 : letter.number;
  }

  /** The misuse is a second producer. */
  private static DynamicTest forOne(String name, Maker<Queue<Letter>> queue) {
    return check(name, () -> post(queue.get(), 1, false), "", () -> post(queue.get(), 2, false));
  }

  /** The misuse is to write a letter that has been sent. */
  private static DynamicTest forMany(String name, Maker<Queue<Letter>> queue) {
    return check(
        name, () -> post(queue.get(), 2, false), "'number'", () -> post(queue.get(), 2, true));
  }

  @TestFactory
  Stream<DynamicTest> queues() {
    return Stream.of(
        forOne("JCTools' SpscArrayQueue", () -> new SpscArrayQueue<>(4)),
        forOne("JCTools' SpscLinkedQueue", SpscLinkedQueue::new),
        forOne("JCTools' SpmcArrayQueue", () -> new SpmcArrayQueue<>(4)),
        forMany("JCTools' MpscArrayQueue", () -> new MpscArrayQueue<>(4)),
        forMany("JCTools' MpscLinkedQueue", MpscLinkedQueue::new),
        forMany("JCTools' MpscUnboundedArrayQueue", () -> new MpscUnboundedArrayQueue<>(2)),
        forMany("JCTools' MpmcArrayQueue", () -> new MpmcArrayQueue<>(4)),
        forOne("Agrona's one to one", () -> new OneToOneConcurrentArrayQueue<>(4)),
        forMany("Agrona's many to one", () -> new ManyToOneConcurrentArrayQueue<>(4)),
        forMany("Agrona's many to one, linked", ManyToOneConcurrentLinkedQueue::new),
        forMany("Agrona's many to many", () -> new ManyToManyConcurrentArrayQueue<>(4)),
        forMany("ConcurrentLinkedQueue", ConcurrentLinkedQueue::new),
        forMany("ConcurrentLinkedDeque", ConcurrentLinkedDeque::new),
        forMany("ArrayBlockingQueue", () -> new ArrayBlockingQueue<>(1)),
        forMany("LinkedBlockingQueue", LinkedBlockingQueue::new),
        forMany("LinkedBlockingDeque", LinkedBlockingDeque::new),
        forMany("PriorityBlockingQueue", PriorityBlockingQueue::new),
        forMany("LinkedTransferQueue", LinkedTransferQueue::new),
        forMany("SynchronousQueue", SynchronousQueue::new));
  }

  private static void ring(ProducerType type, int producers, boolean late) throws Exception {
    RingBuffer<Letter> ring = RingBuffer.create(type, Letter::new, 4, new YieldingWaitStrategy());
    EventPoller<Letter> poller = ring.newPoller();
    ring.addGatingSequences(poller.getSequence());
    Threads.Body send =
        () -> {
          long slot = ring.next();
          ring.get(slot).number = 1;
          ring.publish(slot);
          if (late) {
            ring.get(slot).number = 1;
          }
        };
    List<Thread> threads = Stream.generate(() -> start(send)).limit(producers).toList();
    int[] received = {0};
    EventPoller.Handler<Letter> count =
        (letter, slot, last) -> {
          received[0] += letter.number;
          return true;
        };
    poller.poll(count);
    for (Thread thread : threads) {
      thread.join();
    }
    poller.poll(count);
    assertEquals(producers, received[0]);
  }

  @TestFactory
  Stream<DynamicTest> theDisruptor() {
    return Stream.of(
        check(
            "a single producer",
            () -> ring(ProducerType.SINGLE, 1, false),
            "two threads",
            () -> ring(ProducerType.SINGLE, 2, false)),
        check(
            "many producers",
            () -> ring(ProducerType.MULTI, 2, false),
            "'number'",
            () -> ring(ProducerType.MULTI, 2, true)));
  }

  private static void count(Map<Integer, Integer> map, boolean atomically) throws Exception {
    Consumer<Integer> add =
        own -> {
          map.put(own, 1);
          if (atomically) {
            map.merge(0, 1, Integer::sum);
          } else {
            map.put(0, map.getOrDefault(0, 0) + 1);
          }
        };
    race(() -> add.accept(1), () -> add.accept(2));
    assertEquals(Map.of(0, 2, 1, 1, 2, 1), map, "counts");
  }

  /** The misuse is to read and then write, where one atomic step is needed. */
  private static DynamicTest map(String name, Maker<Map<Integer, Integer>> map) {
    return check(name, () -> count(map.get(), true), "counts", () -> count(map.get(), false));
  }

  private static void addOnce(boolean atomically) throws InterruptedException {
    CopyOnWriteArrayList<String> list = new CopyOnWriteArrayList<>();
    Threads.Body add =
        () -> {
          if (atomically) {
            list.addIfAbsent("a");
          } else if (!list.contains("a")) {
            list.add("a");
          }
        };
    race(add, add);
    assertEquals(List.of("a"), list, "items");
  }

  @TestFactory
  Stream<DynamicTest> mapsAndLists() {
    return Stream.of(
        map("ConcurrentHashMap", ConcurrentHashMap::new),
        map("ConcurrentSkipListMap", ConcurrentSkipListMap::new),
        map("JCTools' NonBlockingHashMap", NonBlockingHashMap::new),
        check("CopyOnWriteArrayList", () -> addOnce(true), "items", () -> addOnce(false)));
  }

  /** It takes many runs to find a cell in a race, since a cell is made only after a clash. */
  @Test
  void anAdderLosesNothing() {
    Report report =
        new Simulator()
            .runs(1_000)
            .run(
                () -> {
                  LongAdder adder = new LongAdder();
                  Threads.Body add =
                      () -> {
                        for (int i = 0; i < 4; i++) {
                          adder.increment();
                        }
                      };
                  race(add, () -> race(add, add));
                  assertEquals(12, adder.sum());
                });
    report.assertPassed();
  }

  private static void work(ExecutorService pool, boolean waits) throws Exception {
    Letter letter = new Letter();
    Callable<Integer> write = () -> ++letter.number;
    assertEquals(1, pool.submit(write).get());
    Future<Integer> second = pool.submit(write);
    if (waits) {
      second.get();
    }
    assertTrue(letter.number > 0);
    pool.shutdown();
    assertTrue(pool.awaitTermination(1, TimeUnit.HOURS));
  }

  /** The misuse is to read a task's work without waiting for it. */
  private static DynamicTest pool(String name, Maker<ExecutorService> pool) {
    return check(name, () -> work(pool.get(), true), "'number'", () -> work(pool.get(), false));
  }

  @TestFactory
  Stream<DynamicTest> executors() {
    return Stream.of(
        pool("single", Executors::newSingleThreadExecutor),
        pool("fixed", () -> Executors.newFixedThreadPool(2)),
        pool("cached", Executors::newCachedThreadPool),
        pool("scheduled", () -> Executors.newScheduledThreadPool(1)));
  }
}
