package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.outcomes;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jctools.maps.NonBlockingHashMap;
import org.junit.jupiter.api.Test;

/** What a thread finds in an object that another has published, properly or not. */
class PublicationTest {
  private static final Set<String> ORDERED = Set.of("-1", "42");
  private static final Set<String> UNORDERED = Set.of("-1", "0", "42");

  static final class Box {
    volatile int flag;
    int value;
    Box next;
    @Guarded int guarded;
  }

  private static Box filled() {
    Box box = new Box();
    box.value = 42;
    return box;
  }

  @Test
  void aVolatileWriteSynchronisesWithEveryLaterRead() {
    assertPasses(
        () -> {
          Box box = new Box();
          Thread first =
              start(
                  () -> {
                    box.value = 42;
                    box.flag = 1;
                  });
          start(() -> box.flag = 2);
          int data = box.flag == 2 ? box.value : 42;
          first.join();
          // If the second flag is the last, the first came before it, and so before the read.
          assertTrue(data == 42 || box.flag == 1);
        });
  }

  private static int published(Runnable fence) {
    Box shared = new Box();
    start(
        () -> {
          Box outer = new Box();
          outer.next = filled();
          fence.run();
          shared.next = outer;
        });
    Box outer = shared.next;
    Box inner = outer == null ? null : outer.next;
    return outer == null ? -1 : inner == null ? 0 : inner.value;
  }

  @Test
  void aFenceOrdersWhatIsReadThroughTheReference() {
    assertEquals(ORDERED, outcomes(() -> published(VarHandle::releaseFence)));
    assertEquals(ORDERED, outcomes(() -> published(VarHandle::storeStoreFence)));
    assertEquals(UNORDERED, outcomes(() -> published(() -> {})));
  }

  @Test
  void aReferenceThatOnlyServesAsAFlagOrdersNothing() {
    assertEquals(
        UNORDERED,
        outcomes(
            () -> {
              Box shared = new Box();
              shared.next = new Box();
              AtomicReference<Box> flag = new AtomicReference<>();
              start(
                  () -> {
                    shared.next.value = 42;
                    flag.setRelease(shared.next);
                  });
              return flag.getOpaque() == null ? -1 : shared.next.value;
            }));
  }

  @Test
  void aReadThroughAReferenceIsStillARace() {
    assertFails(
        "a race on the guarded field 'guarded'",
        () -> {
          AtomicReference<Box> shared = new AtomicReference<>();
          start(
              () -> {
                Box box = new Box();
                box.guarded = 42;
                shared.setRelease(box);
              });
          Box box = shared.getOpaque();
          assertEquals(42, box == null ? 42 : box.guarded);
        });
  }

  @Test
  void mapsThatReadThroughReferencesLoseNothing() {
    assertPasses(() -> fill(new ConcurrentSkipListMap<>()));
    assertPasses(() -> fill(new NonBlockingHashMap<>()));
  }

  private static void fill(Map<Integer, Box> map) throws InterruptedException {
    race(() -> putAndLook(map, 1, 2), () -> putAndLook(map, 2, 1));
    assertEquals(Set.of(1, 2, 11, 12), Set.copyOf(map.keySet()));
  }

  private static void putAndLook(Map<Integer, Box> map, int own, int other) {
    map.put(own, filled());
    Box found = map.get(other);
    assertEquals(42, found == null ? 42 : found.value);
    map.put(own + 10, filled());
  }

  @Test
  void theJdksSkipListOrdersItsValuesAsItPromises() {
    assertPasses(
        () -> {
          Map<Integer, Box> map = new ConcurrentSkipListMap<>();
          Box box = new Box();
          start(
              () -> {
                box.guarded = 42;
                map.put(1, box);
              });
          box.value = 1;
          assertEquals(42, map.get(1) == null ? 42 : box.guarded);
        });
  }

  static final class Leaky {
    final int before;
    final int after;

    Leaky(Consumer<Leaky> leak) {
      before = Integer.parseInt("42");
      leak.accept(this);
      after = before;
    }
  }

  private static String finalsOf(Leaky found) {
    return found == null ? "none" : found.before + " " + found.after;
  }

  @Test
  void aConstructorThatPublishesItsObjectVoidsTheGuaranteeOfFinalFields() {
    assertEquals(
        Set.of("none", "42 0", "42 42"),
        outcomes(
            () -> {
              AtomicReference<Leaky> shared = new AtomicReference<>();
              start(() -> new Leaky(shared::set));
              return finalsOf(shared.get());
            }));
    assertEquals(
        Set.of("none", "0 0", "0 42", "42 0", "42 42"),
        outcomes(
            () -> {
              AtomicReference<Leaky> shared = new AtomicReference<>();
              start(() -> new Leaky(shared::setPlain));
              return finalsOf(shared.getPlain());
            }));
    assertEquals(
        Set.of("none", "42 42"),
        outcomes(
            () -> {
              AtomicReference<Leaky> shared = new AtomicReference<>();
              start(() -> shared.setPlain(new Leaky(unused -> {})));
              return finalsOf(shared.getPlain());
            }));
  }

  @Test
  void aSecondPlainReadMaySeeAnOlderValue() {
    assertFails(
        "NullPointerException",
        () -> {
          Box shared = new Box();
          start(() -> shared.next = new Box());
          if (shared.next != null) {
            shared.next.value++;
          }
        });
  }

  /**
   * In the JDK's {@code StampedLock}, every way to the write lock ends in a store-store fence,
   * except the conversion of a read lock.
   */
  @Test
  void anUpgradedStampedLockLetsAnOptimisticReaderValidateATornPair() {
    assertFails(
        "validated a torn pair",
        () -> readBesideAWriter(lock -> lock.tryConvertToWriteLock(lock.readLock())));
    assertPasses(() -> readBesideAWriter(StampedLock::writeLock));
    assertPasses(
        () ->
            readBesideAWriter(
                lock -> {
                  long stamp = lock.tryConvertToWriteLock(lock.readLock());
                  VarHandle.storeStoreFence();
                  return stamp;
                }));
  }

  private static void readBesideAWriter(ToLongFunction<StampedLock> enter) {
    StampedLock lock = new StampedLock();
    int[] pair = new int[2];
    start(
        () -> {
          long stamp = enter.applyAsLong(lock);
          pair[0] = 1;
          pair[1] = 1;
          lock.unlockWrite(stamp);
        });
    long stamp = lock.tryOptimisticRead();
    boolean isWhole = pair[0] == pair[1];
    assertTrue(isWhole || !lock.validate(stamp), "validated a torn pair");
  }
}
