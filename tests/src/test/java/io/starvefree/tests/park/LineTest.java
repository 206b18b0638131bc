package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.park.internal.line.Line;
import io.starvefree.park.internal.line.Resource;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.tests.support.Reachable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The line on its own, sharing out tokens. One thread plays every part: what another would do in
 * the middle of a pass is done from inside the resource.
 */
class LineTest {
  private enum Kind {
    TOKEN
  }

  private final Tokens tokens = new Tokens();
  private final Line line = new Line(tokens);
  private final List<Waiter> calledBack = new ArrayList<>();

  @Test
  void itGrantsInOrderWithTheUrgentFirst() {
    Waiter first = join(threadless());
    Waiter second = join(threadless());
    Waiter urgent = threadless();
    urgent.urgent = true;
    join(urgent);
    assertEquals(List.of(urgent, first, second), waiting());
    release(2);
    assertEquals(List.of(urgent, first), calledBack);
    assertEquals(List.of(second), waiting());
  }

  @Test
  void aCancelledWaiterLeavesFromAnywhereAndKeepsNoOtherAlive() {
    List<Waiter> waiters = IntStream.range(0, 5).mapToObj(i -> join(withThread())).toList();
    long alone = Reachable.from(withThread());
    for (int index : new int[] {2, 4, 0}) {
      assertTrue(line.cancel(waiters.get(index)));
      assertTrue(waiters.get(index).isRemoved());
      assertEquals(alone, Reachable.from(waiters.get(index)));
    }
    assertEquals(List.of(waiters.get(1), waiters.get(3)), waiting());
    assertEquals(2, tokens.announced);
  }

  @Test
  void aShareTakenForAWaiterThatCancelsGoesToTheNext() {
    Waiter quitter = join(withThread());
    Waiter next = join(withThread());
    tokens.duringNextTake = () -> assertTrue(line.cancel(quitter));
    release(1);
    assertEquals(Waiter.GRANTED, next.status());
    assertEquals(List.of(0, 0), List.of(tokens.free, tokens.announced));
  }

  @Test
  void aGrantThatCameFirstIsKeptOrPassedOn() {
    Waiter late = join(withThread());
    Waiter next = join(withThread());
    release(1);
    assertFalse(line.cancel(late));
    assertTrue(next.isWaiting());
    line.abandon(late);
    assertEquals(Waiter.GRANTED, next.status());
  }

  @Test
  void aRequestDuringAPassIsAnsweredByAnother() {
    Waiter waiter = withThread();
    tokens.duringNextRouse = () -> release(1);
    join(waiter);
    assertEquals(Waiter.GRANTED, waiter.status());
  }

  @Test
  void aServerLeavesALongRunToTheHead() {
    List<Waiter> waiters = IntStream.range(0, 1_000).mapToObj(i -> join(withThread())).toList();
    release(1_000);
    assertEquals(Waiter.WATCHING, line.head().status());
    assertTrue(tokens.free > 700, "one call granted " + (1_000 - tokens.free));
    while (line.head() != null) {
      line.serve();
    }
    assertTrue(waiters.stream().allMatch(waiter -> waiter.status() == Waiter.GRANTED));
  }

  @Test
  void itFinishesALongRunThatHasNoThreads() {
    List<Waiter> waiters = IntStream.range(0, 1_000).mapToObj(i -> join(threadless())).toList();
    release(1_000);
    assertEquals(waiters, calledBack);
    assertNull(line.head());
  }

  @Test
  void aPassThatThrowsIsMadeAgainAndTheCallerIsTold() {
    Waiter waiter = join(threadless());
    tokens.duringNextTake =
        () -> {
          throw new StackOverflowError("staged");
        };
    assertThrows(StackOverflowError.class, () -> release(1));
    assertEquals(List.of(waiter), calledBack);
  }

  private List<Waiter> waiting() {
    List<Waiter> found = new ArrayList<>();
    assertEquals(line.count(Integer.MAX_VALUE, null, found), found.size());
    return found;
  }

  private Waiter join(Waiter waiter) {
    line.join(waiter);
    line.serve();
    return waiter;
  }

  private void release(int count) {
    tokens.free += count;
    line.serve();
  }

  private static Waiter withThread() {
    return new Waiter(Kind.TOKEN, 1);
  }

  private Waiter threadless() {
    return new Threadless();
  }

  private final class Threadless extends Waiter {
    Threadless() {
      super(Kind.TOKEN, 1, true);
    }

    @Override
    protected void callBack() {
      calledBack.add(this);
      if (grantedNext() instanceof Threadless next) {
        next.callBack();
      }
    }
  }

  private static final class Tokens implements Resource {
    int free;
    int announced;
    Runnable duringNextTake = () -> {};
    Runnable duringNextRouse = () -> {};

    @Override
    public void announce(Waiter waiter) {
      announced++;
    }

    @Override
    public void withdraw(Waiter waiter) {
      announced--;
    }

    @Override
    public int announced() {
      return announced;
    }

    @Override
    public boolean tryTake(Waiter head) {
      Runnable meanwhile = duringNextTake;
      duringNextTake = () -> {};
      meanwhile.run();
      if (free == 0) {
        return false;
      }
      free--;
      announced--;
      return true;
    }

    @Override
    public void settle(Waiter waiter) {}

    @Override
    public void giveBack(Waiter waiter) {
      free++;
    }

    @Override
    public boolean rouse(Waiter head) {
      Runnable meanwhile = duringNextRouse;
      duringNextRouse = () -> {};
      meanwhile.run();
      return false;
    }

    @Override
    public void idle() {}
  }
}
