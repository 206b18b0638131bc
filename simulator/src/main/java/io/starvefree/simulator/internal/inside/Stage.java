package io.starvefree.simulator.internal.inside;

import io.starvefree.simulator.Bookkeeping;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Starts, joins and disturbs the threads of a scenario. */
public final class Stage {
  /** A time limit that may run out at any step, in nanoseconds. */
  public static final long BRIEFLY = 2_000_000;

  @Bookkeeping private static @Nullable Player latest;

  private Stage() {}

  /** Runs a scenario, and waits for its threads. */
  public static void play(Script scenario) throws InterruptedException {
    latest = null;
    scenario.run();
    joinAll();
  }

  public static Player spawn(Script script) {
    Player player = new Player(script);
    player.earlier = latest;
    latest = player;
    player.start();
    return player;
  }

  public static void join(Player player) {
    try {
      player.join();
    } catch (InterruptedException e) {
      throw new AssertionError("no scenario interrupts a thread that joins", e);
    }
  }

  public static void joinAll() {
    for (Player player = latest; player != null; player = latest) {
      latest = player.earlier;
      join(player);
    }
  }

  /** Lets the others run until the condition holds. If it never does, that is an endless spin. */
  public static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      yieldToOthers();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The simulator's scheduler heeds it.
  public static void yieldToOthers() {
    Thread.yield();
  }

  public static void check(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  public static void interrupt(Player player) {
    player.interruptSent = true;
    player.interrupt();
  }

  /** Checks that the caller had cause to catch an {@link InterruptedException}. */
  public static void checkInterruptedCleanly() {
    check(
        Thread.currentThread() instanceof Player self && self.interruptSent,
        "threw InterruptedException with no interrupt");
    check(!Thread.currentThread().isInterrupted(), "threw, and left the interrupt flag set");
  }
}
