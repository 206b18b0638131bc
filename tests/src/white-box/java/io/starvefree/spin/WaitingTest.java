package io.starvefree.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** When the default wait spins. It asks how far back it stands only when it is not spinning. */
class WaitingTest {
  private static final int POLLS = 20;

  @Test
  void theNextInLineSpinsUnlessThereIsOneProcessor() {
    assertEquals(Platform.processors() > 1 ? 1 : POLLS - 1, pollsWithoutSpinning(1));
  }

  @Test
  void nobodySpinsWithoutAProcessorForEachThreadAhead() {
    assertEquals(POLLS - 1, pollsWithoutSpinning(Platform.processors()));
  }

  private int pollsWithoutSpinning(long distance) {
    var turn =
        new Turn() {
          int polls;
          int estimates;

          @Override
          public boolean tryEnter(long place) {
            return ++polls == POLLS;
          }

          @Override
          public long distance(long place) {
            estimates++;
            return distance;
          }
        };
    assertTrue(Waiting.standard(this).await(turn, 0, Waiting.UNINTERRUPTIBLE));
    return turn.estimates;
  }
}
