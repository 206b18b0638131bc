package io.starvefree.lab.check.scenarios;

/**
 * One case. It fails with an {@link AssertionError}, and lets an {@link
 * UnsupportedOperationException} from the lock through.
 *
 * @param name says what the right result is
 * @param script plays the case
 */
public record Scenario(String name, Script script) {

  /** The moves of a case. */
  @FunctionalInterface
  public interface Script {
    /** Plays them. */
    void play(Stage stage) throws Exception;
  }

  static Scenario ofDuel(String name, Duel.Script script) {
    return new Scenario(name, stage -> Duel.playEach(stage, script));
  }

  /** Plays the case on a lock that nobody holds. */
  public void run(Subject subject) throws Exception {
    try (Stage stage = new Stage(subject)) {
      script.play(stage);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
