package io.starvefree.tests.park.stepped;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A thread loses its processor between two steps of joining a {@link CombiningLock}'s line. */
class StalledCombiningJoinerTest {
  private static final int LIMIT = 3;

  private final Cast cast = new Cast();
  private final List<String> log = new ArrayList<>();
  private final List<Freeze> freezes = new ArrayList<>();
  private final List<Pending<Boolean>> stalled = new ArrayList<>();
  private final Executor lock;
  private volatile boolean wasRefused;

  StalledCombiningJoinerTest() throws ReflectiveOperationException {
    Class<?> type = new SteppedLoader().loadClass(CombiningLock.class.getName());
    lock =
        (Executor)
            type.getConstructor(String.class, int.class, Executor.class)
                .newInstance(null, LIMIT, ForkJoinPool.commonPool());
  }

  @AfterEach
  void close() {
    cast.close();
  }

  @Test
  void nobodySpinsOnAMissingLinkAndItsJoinerRunsThoseBehind() {
    Actor holder = cast.actor("holder");
    holder.run(
        () ->
            lock.execute(
                () -> {
                  stall("unlinked", ".*offer #\\d+ soNext");
                  execute("behind");
                }));
    holder.run(() -> execute("later"));
    assertEquals(List.of(), log);
    thaw();
    assertEquals(List.of("unlinked", "behind", "later"), log);
  }

  /** The one takes the count below zero, and the other brings it back while still in line. */
  @Test
  void aSectionRunBeforeItIsCountedLetsNobodyOvertake() {
    lock.execute(
        () -> {
          execute("first");
          stall("uncounted", ".*join #\\d+ addToCount");
        });
    stall("counted", ".*join #\\d+ tryTake");
    execute("newcomer");
    thaw();
    assertEquals(List.of("first", "uncounted", "counted", "newcomer"), log);
  }

  @Test
  void aRefusedCallerTakesUpNoPlace() {
    Actor refused = cast.actor("refused");
    Freeze freeze = Freeze.at(refused.thread(), site -> site.matches(".*join #\\d+ refusal"));
    freezes.add(freeze);
    lock.execute(
        () -> {
          fill();
          stalled.add(
              refused.start(
                  () -> {
                    assertThrows(RejectedExecutionException.class, () -> execute("refused"));
                    wasRefused = true;
                  }));
          Await.until("it to stall or be refused", () -> freeze.hasCaught() || wasRefused);
        });
    lock.execute(this::fill);
    thaw();
    assertEquals(2 * LIMIT, log.size());
  }

  /** The holder meets the sweep on its way out, and leaves the line to the sweeper. */
  @Test
  void nobodyWaitsForASweepAndItsJoinerRunsTheLine() throws Exception {
    Method submit = lock.getClass().getMethod("submit", Supplier.class);
    Supplier<Boolean> cancelled = () -> log.add("cancelled");
    Actor sweeper = cast.actor("sweeper");
    Freeze freeze = Freeze.at(sweeper.thread(), site -> site.matches(".*sweep #\\d+ unlink"));
    freezes.add(freeze);
    lock.execute(
        () -> {
          execute("before");
          for (int i = 0; i < 65; i++) {
            assertDoesNotThrow(() -> ((Future<?>) submit.invoke(lock, cancelled)).cancel(false));
          }
          stalled.add(sweeper.start(() -> execute("sweeper")));
          Await.until("the sweep to stall", freeze::hasCaught);
        });
    execute("later");
    assertEquals(List.of(), log);
    thaw();
    assertEquals(List.of("before", "sweeper", "later"), log);
  }

  private void fill() {
    for (int i = 0; i < LIMIT; i++) {
      execute("filler");
    }
  }

  private void execute(String entry) {
    lock.execute(() -> log.add(entry));
  }

  private void stall(String entry, String site) {
    Actor actor = cast.actor(entry);
    Freeze freeze = Freeze.at(actor.thread(), reached -> reached.matches(site));
    freezes.add(freeze);
    stalled.add(actor.start(() -> execute(entry)));
    Await.until(entry + " to stall", freeze::hasCaught);
  }

  private void thaw() {
    freezes.forEach(Freeze::thaw);
    stalled.forEach(Pending::get);
  }
}
