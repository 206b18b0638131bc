package io.starvefree.lab.check.scenarios;

import java.util.List;

/** Plain writes made under the lock are seen, whole, by the next holder. */
public final class Visibility {
  private long first;
  private long second;

  private Visibility() {}

  /** Lists the cases. */
  public static List<Scenario> scenarios() {
    return List.of(
        new Scenario("plain writes reach the next holder", stage -> new Visibility().play(stage)));
  }

  private void play(Stage stage) {
    long writes = Contention.run(stage, this::read, this::write);
    Stage.expect(
        first == writes && second == writes,
        "of " + writes + " writes, only " + Math.min(first, second) + " were kept");
  }

  private void read(Runnable dawdle) {
    long seen = first;
    dawdle.run();
    Stage.expect(seen == second, "a holder saw half of another's write");
  }

  private void write(Runnable dawdle) {
    long next = first + 1;
    first = next;
    dawdle.run();
    second++;
  }
}
