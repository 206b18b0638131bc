package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Actor;
import java.util.concurrent.locks.Lock;

/**
 * One thread that holds a side of the lock, and another that wants a side excluded by it.
 *
 * @param stage where it is played
 * @param holder holds {@code held} when the script starts
 * @param held the holder's side
 * @param waiter holds nothing when the script starts
 * @param wanted the waiter's side
 */
public record Duel(Stage stage, Actor holder, Lock held, Actor waiter, Lock wanted) {

  /** The moves of a duel, which leave both threads holding nothing. */
  @FunctionalInterface
  public interface Script {
    /** Plays them. */
    void play(Duel duel) throws Exception;
  }

  /** Plays a script for every pair of sides that exclude each other. */
  public static void playEach(Stage stage, Script script) throws Exception {
    Lock read = stage.subject().read();
    Lock write = stage.subject().write();
    if (stage.subject().hasReadSide()) {
      play(stage, script, "a writer", write, "a second writer", write);
      play(stage, script, "a writer", write, "a reader", read);
      play(stage, script, "a reader", read, "a writer", write);
    } else {
      play(stage, script, "the holder", write, "a second thread", write);
    }
  }

  private static void play(
      Stage stage, Script script, String holder, Lock held, String waiter, Lock wanted)
      throws Exception {
    Duel duel =
        new Duel(stage, stage.cast().actor(holder), held, stage.cast().actor(waiter), wanted);
    duel.hold();
    script.play(duel);
    stage.expectFree();
  }

  /** Makes the holder take its side. */
  public void hold() {
    holder.run(held::lock);
  }

  /** Makes the holder give its side back. */
  public void release() {
    holder.run(held::unlock);
  }

  /** Makes the waiter give back the side that it has taken. */
  public void leave() {
    waiter.run(wanted::unlock);
  }

  void expect(boolean holds, String otherwise) {
    Stage.expect(
        holds,
        waiter.thread().getName() + " behind " + holder.thread().getName() + " " + otherwise);
  }
}
