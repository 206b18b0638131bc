package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.memory.Clocks;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Mode;
import io.starvefree.simulator.internal.memory.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a run in the order that leaves the fewest surprises, without the steps that have no part.
 *
 * <p>A read that missed a write is told before that write if it can be, since it was then merely
 * early. It stays stale only if it closes a cycle, which no run of volatile accesses has.
 */
final class Story {
  private static final class Node {
    final int index;
    final Trace.Event event;

    /** The events that should come before it, and have not been told yet. */
    final List<Node> earlier = new ArrayList<>(2);

    final List<Node> later = new ArrayList<>(2);

    Node(int index, Trace.Event event) {
      this.index = index;
      this.event = event;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Write, Node> makers = new HashMap<>();
  private final Set<Location> changed = new HashSet<>();

  private Story(List<Trace.Event> events) {
    @Nullable Node[] lastOf = new Node[Clocks.MAX_THREADS];
    for (Trace.Event event : events) {
      Node node = new Node(nodes.size(), event);
      nodes.add(node);
      for (Node last : lastOf) {
        if (last != null && (event.comesAfterAll() || last.event.actor() == event.actor())) {
          order(last, node);
        }
      }
      lastOf[event.actor().index] = node;
      Trace.Touch touch = event.touch();
      if (touch != null && touch.effect().made() != null) {
        makers.put(touch.effect().made(), node);
        changed.add(touch.at());
      }
    }
    for (Node node : nodes) {
      Trace.Touch touch = node.event.touch();
      if (touch != null) {
        order(makers.get(touch.effect().seen()), node);
        order(node, makerAfter(held(touch)));
      }
    }
  }

  static List<Step> tell(List<Trace.Event> events, Labels labels, Set<Location> raced) {
    return new Story(events).steps(labels, raced);
  }

  /** The write that an access made, or else the one that it saw. */
  private static Write held(Trace.Touch touch) {
    return Objects.requireNonNullElse(touch.effect().made(), touch.effect().seen());
  }

  private @Nullable Node makerAfter(Write write) {
    Write next = write.next();
    while (next != null && !makers.containsKey(next)) {
      next = next.next();
    }
    return makers.get(next);
  }

  private static void order(@Nullable Node first, @Nullable Node second) {
    if (first != null && second != null) {
      first.later.add(second);
      second.earlier.add(first);
    }
  }

  /** Keeps to the order of the run wherever it has a choice. */
  private List<Node> sorted() {
    List<Node> sorted = new ArrayList<>();
    Queue<Node> ready = new PriorityQueue<>((one, other) -> one.index - other.index);
    nodes.stream().filter(node -> node.earlier.isEmpty()).forEach(ready::add);
    for (int first = 0; sorted.size() < nodes.size(); ) {
      Node next = ready.poll();
      if (next != null) {
        sorted.add(next);
        next.later.forEach(node -> release(next, node, ready));
      } else if (nodes.get(first).earlier.isEmpty()) {
        first++;
      } else {
        breakCycleBefore(nodes.get(first), ready);
      }
    }
    return sorted;
  }

  private static void release(Node first, Node second, Queue<Node> ready) {
    if (second.earlier.remove(first) && second.earlier.isEmpty()) {
      ready.add(second);
    }
  }

  /** Gives up one link of a cycle, if it can that of a read which a stronger mode would change. */
  private static void breakCycleBefore(Node blocked, Queue<Node> ready) {
    Node start = blocked;
    for (Set<Node> passed = new HashSet<>(); passed.add(start); ) {
      start = start.earlier.get(0);
    }
    Node best = start;
    for (Node node = start.earlier.get(0); node != start; node = node.earlier.get(0)) {
      best = weakness(node) > weakness(best) ? node : best;
    }
    release(best.earlier.get(0), best, ready);
  }

  /** Rates the first link to a node. Every cycle has one that goes against the order of the run. */
  private static int weakness(Node second) {
    Node first = second.earlier.get(0);
    Trace.Touch read = first.event.touch();
    Trace.Touch write = second.event.touch();
    boolean isWeakMiss =
        read != null
            && write != null
            && read.effect().made() == null
            && write.effect().made() != null
            && read.access().mode() != Mode.VOLATILE
            && first.event.actor() != second.event.actor();
    return (isWeakMiss ? 2 : 0) + (first.index > second.index ? 1 : 0);
  }

  private List<Step> steps(Labels labels, Set<Location> raced) {
    List<Step> steps = new ArrayList<>();
    Map<Write, Integer> madeIn = new HashMap<>();
    Set<List<Object>> misses = new HashSet<>();
    for (Node node : sorted()) {
      Trace.Event event = node.event;
      Trace.Touch touch = event.touch();
      if (event.action().isEmpty() || (touch != null && !matters(touch, raced))) {
        continue;
      }
      int number = steps.size() + 1;
      int saw = Step.NO_READ;
      String action = event.action();
      String missed = "";
      if (touch != null) {
        Write newer = newestTold(held(touch), madeIn);
        if (touch.effect().seen() == null) {
          action += newer == null ? "" : ", ordered before a write that is already there";
        } else {
          saw = madeIn.getOrDefault(touch.effect().seen(), Step.FIRST_VALUE);
          if (newer != null && !touch.at().variable.same(newer.value, touch.effect().value())) {
            missed =
                "step " + madeIn.get(newer) + " wrote " + labels.valueIn(touch.at(), newer.value);
          }
        }
        boolean isFirstMiss =
            !missed.isEmpty() && misses.add(List.of(event.actor(), held(touch), event.source()));
        if (touch.isPoll() && !isFirstMiss) {
          continue;
        }
        madeIn.put(touch.effect().made(), number);
      }
      steps.add(
          new Step(
              number, event.actor().name, action, event.source(), saw, !missed.isEmpty(), missed));
    }
    return steps;
  }

  /** Of the writes that have taken this one's place, the newest that has been told. */
  private static @Nullable Write newestTold(Write write, Map<Write, Integer> told) {
    Write newest = null;
    Write next = write.next();
    for (int ahead = 0; next != null && ahead < Location.KEPT_WRITES; ahead++) {
      newest = told.containsKey(next) ? next : newest;
      next = next.next();
    }
    return newest;
  }

  private boolean matters(Trace.Touch touch, Set<Location> raced) {
    Location at = touch.at();
    return changed.contains(at)
        && at.touches.isShared()
        && (!touch.access().isPlain() || raced.contains(at) || at.variable.isGuarded());
  }
}
