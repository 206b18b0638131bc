package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A reader holds, a writer queues, a second reader queues, and the writer gives up. */
final class AbandonedWrite {
  private AbandonedWrite() {}

  /**
   * Checks that the second reader enters while the first still holds.
   *
   * @param begin starts the writer's attempt
   * @param abandon sees that attempt to its end
   * @return false if the writer had left before the second reader came, so that nothing was shown
   */
  static boolean play(
      Stage stage, Supplier<Pending<Boolean>> begin, Consumer<Pending<Boolean>> abandon) {
    Lock read = stage.subject().read();
    Actor first = stage.cast().actor("the first reader");
    Actor second = stage.cast().actor("the reader behind the writer");
    if (!stage.readersShare(first, second)) {
      return true;
    }
    first.run(read::lock);
    Pending<Boolean> attempt = begin.get();
    stage.waits(attempt);
    Pending<Boolean> entry = second.start(() -> Stage.pass(read));
    stage.waits(entry);
    boolean inTime = !attempt.isDone();
    abandon.accept(attempt);
    entry.get();
    first.run(read::unlock);
    stage.expectFree();
    return inTime;
  }
}
