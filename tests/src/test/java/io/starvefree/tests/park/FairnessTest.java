package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class FairnessTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void theDefaultIsBoundedWithinTheStatedLimits() {
    Fairness standard = Fairness.standard();
    assertFalse(standard.isFifo());
    assertTrue(standard.maxOvertakes() <= 65_536);
    assertTrue(standard.patience().compareTo(Duration.ofMillis(2)) <= 0);
  }

  @Test
  void theThroughputPolicyIsTheGeneralFormWithItsStatedNumbers() {
    Fairness policy = Fairness.throughput();
    assertEquals(Fairness.bounded(65_535, Duration.ofMillis(2), Duration.ofNanos(200_000)), policy);
    assertEquals(Duration.ofNanos(200_000), policy.patiencePerWaiter());
    assertEquals("bounded(65535, PT0.002S, PT0.0002S a waiter)", policy.toString());
    assertNotEquals(Fairness.standard(), policy);
    assertEquals(Duration.ZERO, Fairness.standard().patiencePerWaiter());
  }

  @Test
  void aPatienceThatGrowsIsCheckedAndCountsAsPatience() {
    assertEquals(Fairness.bounded(5, HOUR), Fairness.bounded(5, HOUR, Duration.ZERO));
    assertFalse(Fairness.bounded(5, Duration.ZERO, HOUR).isFifo());
    assertTrue(Fairness.bounded(0, HOUR, HOUR).isFifo());
    for (Exception refusal :
        List.of(
            assertThrows(
                IllegalArgumentException.class, () -> Fairness.bounded(5, HOUR, HOUR.negated())),
            assertThrows(NullPointerException.class, () -> Fairness.bounded(5, HOUR, null)))) {
      assertTrue(refusal.getMessage().contains("patiencePerWaiter"), refusal::getMessage);
    }
  }

  @Test
  void eitherLimitAtZeroMeansArrivalOrder() {
    assertTrue(Fairness.fifo().isFifo());
    assertTrue(Fairness.bounded(0, HOUR).isFifo());
    assertTrue(Fairness.bounded(5, Duration.ZERO).isFifo());
    assertFalse(Fairness.bounded(1, Duration.ofNanos(1)).isFifo());
  }

  @Test
  void badLimitsAreRefusedByName() {
    assertRefused(IllegalArgumentException.class, "maxOvertakes", -1, HOUR);
    assertRefused(IllegalArgumentException.class, "patience", 5, Duration.ofNanos(-1));
    assertRefused(NullPointerException.class, "patience", 5, null);
  }

  @Test
  void policiesAreValues() {
    Fairness policy = Fairness.bounded(5, HOUR);
    assertEquals(policy, Fairness.bounded(5, Duration.ofMinutes(60)));
    assertEquals(policy.hashCode(), Fairness.bounded(5, HOUR).hashCode());
    assertNotEquals(policy, Fairness.bounded(6, HOUR));
    assertNotEquals(policy, Fairness.bounded(5, HOUR.plusNanos(1)));
    assertEquals("bounded(5, PT1H)", policy.toString());
    assertEquals("fifo", Fairness.fifo().toString());
  }

  @Test
  void theConstructorsChooseThePolicy() {
    Fairness own = Fairness.bounded(5, HOUR);
    assertEquals(Fairness.standard(), new StarveFreeReadWriteLock().getFairness());
    assertEquals(Fairness.standard(), new StarveFreeReadWriteLock(false).getFairness());
    assertEquals(Fairness.fifo(), new StarveFreeReadWriteLock(true).getFairness());
    assertEquals(own, new StarveFreeReadWriteLock(own).getFairness());
    assertEquals(Fairness.standard(), new StarveFreeLock().getFairness());
    assertEquals(Fairness.standard(), new StarveFreeLock(false).getFairness());
    assertEquals(Fairness.fifo(), new StarveFreeLock(true).getFairness());
    assertEquals(own, new StarveFreeLock(own, "named").getFairness());
    assertThrows(NullPointerException.class, () -> new StarveFreeReadWriteLock(null));
    assertThrows(NullPointerException.class, () -> new StarveFreeLock(null));
  }

  @Test
  void onlyArrivalOrderCountsAsFair() {
    assertTrue(new StarveFreeReadWriteLock(true).isFair());
    assertFalse(new StarveFreeReadWriteLock().isFair());
    assertTrue(new StarveFreeLock(Fairness.bounded(0, HOUR)).isFair());
    assertFalse(new StarveFreeLock().isFair());
  }

  private static void assertRefused(
      Class<? extends Exception> type, String name, int overtakes, Duration patience) {
    Exception refusal = assertThrows(type, () -> Fairness.bounded(overtakes, patience));
    assertTrue(refusal.getMessage().contains(name), refusal::getMessage);
  }
}
