package io.starvefree.tests.park.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.tests.park.differential.Move.Rest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A seeded run of moves on both twins. After each move the JDK's twin is left to come to rest, and
 * ours must then come to the same state with the same outcomes.
 */
final class Script {
  private final Dialect dialect;
  private final Twin jdk;
  private final Twin ours;
  private final Random random;
  private final List<String> history = new ArrayList<>();
  private final Map<Integer, Move> unfinished = new TreeMap<>();
  private final Map<Integer, Rest> rests = new HashMap<>();
  private int waits;

  Script(Dialect dialect, long seed) {
    this.dialect = dialect;
    this.jdk = dialect.jdk;
    this.ours = dialect.ours;
    this.random = new Random(seed);
  }

  /** Plays the script, and counts the moves that had to wait for a later one. */
  int run(int steps) {
    try {
      for (int step = 0; step < steps; step++) {
        step();
      }
      while (!unfinished.isEmpty()) {
        dialect.windDown(pick(idle()), (actor, move) -> play(actor, move, false));
      }
      return waits;
    } catch (AssertionError failure) {
      throw new AssertionError(
          "after:\n" + String.join("\n", history) + "\n" + failure.getMessage(), failure);
    }
  }

  private void step() {
    if (!unfinished.isEmpty() && random.nextInt(12) == 0) {
      interrupt(pick(List.copyOf(unfinished.keySet())));
      return;
    }
    int actor = pick(idle());
    // Somebody must stay free to let the others out.
    boolean mayWait = idle().size() > 1;
    List<Move> moves =
        dialect.moves(random).stream()
            .filter(move -> (mayWait || move.rest() == Rest.NOWHERE) && move.allowed().test(actor))
            .toList();
    play(actor, pick(moves), random.nextInt(15) == 0);
  }

  private void play(int actor, Move move, boolean interrupted) {
    history.add(actor + ": " + move.name() + (interrupted ? ", with its flag set" : ""));
    unfinished.put(actor, move);
    rests.put(actor, interrupted ? move.restOnceInterrupted() : move.rest());
    jdk.begin(actor, move, interrupted);
    ours.begin(actor, move, interrupted);
    compare();
    waits += unfinished.containsKey(actor) ? 1 : 0;
  }

  private void interrupt(int actor) {
    history.add("interrupt " + actor);
    rests.put(actor, unfinished.get(actor).restOnceInterrupted());
    jdk.actor(actor).interrupt();
    ours.actor(actor).interrupt();
    compare();
  }

  private void compare() {
    Await.until("the JDK's threads to come to rest", this::jdkIsAtRest);
    for (int actor : List.copyOf(unfinished.keySet())) {
      if (jdk.latest(actor).isDone()) {
        assertEquals(
            jdk.latest(actor).get(),
            ours.latest(actor).get(),
            actor + ": " + unfinished.remove(actor).name());
      } else {
        ours.latest(actor).parked();
      }
    }
    List<String> expected = observe(jdk);
    Await.within(Await.LIMIT, () -> observe(ours).equals(expected));
    assertEquals(expected, observe(ours));
  }

  /**
   * A thread that has been woken still shows as parked for a while, so the head of the line must
   * also be one that cannot enter. Looking at the threads before and after rules out one in motion.
   */
  private boolean jdkIsAtRest() {
    List<Integer> waiting =
        unfinished.keySet().stream().filter(actor -> !jdk.latest(actor).isDone()).toList();
    if (!allParked(waiting)) {
      return false;
    }
    List<Integer> line = dialect.line().stream().map(jdk::indexOf).toList();
    for (int actor : waiting) {
      Rest rest = rests.get(actor);
      if (rest == Rest.NOWHERE || (rest == Rest.IN_LINE && !line.contains(actor))) {
        return false;
      }
    }
    boolean headIsStuck = line.isEmpty() || !unfinished.get(line.get(0)).admissible().now();
    return headIsStuck
        && allParked(waiting)
        && line.equals(dialect.line().stream().map(jdk::indexOf).toList());
  }

  private boolean allParked(List<Integer> actors) {
    return actors.stream().allMatch(actor -> jdk.latest(actor).isParked());
  }

  private List<String> observe(Twin twin) {
    return dialect.monitors().stream().map(name -> name + " " + twin.query(name)).toList();
  }

  private List<Integer> idle() {
    return IntStream.range(0, Twin.ACTORS)
        .filter(actor -> !unfinished.containsKey(actor))
        .boxed()
        .toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
