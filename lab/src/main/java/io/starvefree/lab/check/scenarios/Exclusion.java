package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Pending;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Nobody is inside together with a writer. */
public final class Exclusion {
  private static final int WRITER = 1 << 16;

  private Exclusion() {}

  /** Lists the cases. */
  public static List<Scenario> scenarios() {
    return List.of(
        Scenario.ofDuel("lock() waits for the holder", Exclusion::lockWaits),
        Scenario.ofDuel("tryLock() fails while the lock is held", Exclusion::tryLockFails),
        new Scenario("a writer is alone under contention", Exclusion::writerIsAlone));
  }

  private static void lockWaits(Duel duel) {
    Pending<?> entry = duel.stage().queue(duel.waiter(), duel.wanted()::lock);
    duel.release();
    entry.get();
    duel.leave();
  }

  private static void tryLockFails(Duel duel) {
    duel.expect(!duel.waiter().call(duel.wanted()::tryLock), "got a held lock from tryLock()");
    duel.release();
    duel.expect(
        duel.waiter().call(duel.wanted()::tryLock), "was refused the lock once it was free");
    duel.leave();
  }

  private static void writerIsAlone(Stage stage) {
    AtomicInteger inside = new AtomicInteger();
    Contention.run(
        stage,
        dawdle -> {
          int others = inside.getAndIncrement();
          dawdle.run();
          inside.getAndDecrement();
          Stage.expect(others < WRITER, "a reader entered while a writer was inside");
        },
        dawdle -> {
          int others = inside.getAndAdd(WRITER);
          dawdle.run();
          inside.getAndAdd(-WRITER);
          Stage.expect(others == 0, "a writer entered while another thread was inside");
        });
  }
}
