package io.starvefree.tests.park.stepped;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A thread loses its processor between two steps of joining a {@link CombiningLock}'s line. */
class StalledCombiningJoinerTest {
  private final Cast cast = new Cast();
  private final List<String> log = new ArrayList<>();
  private final List<Freeze> freezes = new ArrayList<>();
  private final List<Pending<Boolean>> stalled = new ArrayList<>();
  private final Executor lock;

  StalledCombiningJoinerTest() throws ReflectiveOperationException {
    Class<?> type = new SteppedLoader().loadClass(CombiningLock.class.getName());
    lock = (Executor) type.getConstructor().newInstance();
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
          stall("uncounted", ".*countAndTake #\\d+ getAndAdd");
        });
    stall("counted", ".*countAndTake #\\d+ tryTake");
    execute("newcomer");
    thaw();
    assertEquals(List.of("first", "uncounted", "counted", "newcomer"), log);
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
