package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** A failure has a story, which marks a read as stale only if that is what went wrong. */
class StoriesTest {
  static final class Node {
    volatile Node next;
  }

  private static List<String> staleSteps(Report report) {
    assertFalse(report.story().isEmpty(), report::toString);
    return report.story().stream().filter(Step::stale).map(Step::action).toList();
  }

  private static Node pop(AtomicReference<Node> top) {
    while (true) {
      Node first = top.get();
      if (top.compareAndSet(first, first.next)) {
        return first;
      }
    }
  }

  private static void push(AtomicReference<Node> top, Node node) {
    do {
      node.next = top.get();
    } while (!top.compareAndSet(node.next, node));
  }

  @Test
  void anAbaFaultHasNoStaleRead() {
    Report report =
        assertFails(
            "a popped node is on top",
            () -> {
              AtomicReference<Node> top = new AtomicReference<>();
              for (int nodes = 0; nodes < 3; nodes++) {
                push(top, new Node());
              }
              Node[] kept = new Node[1];
              race(
                  () -> pop(top),
                  () -> {
                    Node first = pop(top);
                    kept[0] = pop(top);
                    push(top, first);
                  });
              assertNotSame(kept[0], top.get(), "a popped node is on top");
            });
    assertEquals(List.of(), staleSteps(report), report::toString);
  }

  @Test
  void aReadThatWasMerelyEarlyIsToldBeforeTheWrite() {
    Report report =
        assertFails(
            "lost an increment",
            () -> {
              AtomicInteger count = new AtomicInteger();
              Threads.Body add = () -> count.setOpaque(count.getOpaque() + 1);
              race(add, add);
              assertTrue(count.get() == 2, "lost an increment");
            });
    assertEquals(List.of(), staleSteps(report), report::toString);
    assertTrue(report.story().get(1).action().startsWith("opaque read"), report::toString);
  }

  @Test
  void aReadThatNoInterleavingExplainsIsMarked() {
    Report report =
        assertFails(
            "both missed",
            () -> {
              AtomicInteger one = new AtomicInteger();
              AtomicInteger other = new AtomicInteger();
              int[] seen = new int[2];
              race(() -> seen[0] = raise(one, other), () -> seen[1] = raise(other, one));
              assertTrue(seen[0] + seen[1] > 0, "both missed");
            });
    assertEquals(1, staleSteps(report).size(), report::toString);
  }

  private static int raise(AtomicInteger own, AtomicInteger other) {
    own.setRelease(1);
    return other.getAcquire();
  }

  @Test
  void aProgramThatWalksItsStackHasAStory() {
    Report report =
        assertFails(
            "frames",
            () -> {
              AtomicInteger count = new AtomicInteger();
              start(() -> count.set(1));
              int letters = 0;
              for (StackTraceElement frame : new Throwable().getStackTrace()) {
                letters += frame.getMethodName().length();
              }
              assert count.get() == 0 : letters + " letters in its frames";
            });
    assertEquals(List.of(), staleSteps(report));
  }
}
