package io.starvefree.simulator.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Lists a litmus test's outcomes under RC11 (Lahav and others, 2017), by trying every execution
 * against the axioms. Opaque is C's relaxed, and volatile its sequentially consistent.
 *
 * <p>Java is stronger in two ways (JLS 17.4.4). A volatile write synchronises with every later
 * volatile read of its variable, and not only with those that see it. And the order of volatile
 * accesses agrees with all of happens-before. Besides, a full fence passes on all that its thread
 * has read to later volatile accesses, where RC11 does so only to later fences.
 */
final class Rc11 {
  private static final int FIRST_VALUES = -1;

  /** An update is a read, and then a write that is marked as its second half. */
  private record Event(int thread, char kind, Instruction of, boolean isSecondHalf) {}

  private final List<Event> events = new ArrayList<>();
  private final Set<String> outcomes;

  /** For a read, the write that it sees. For a write, its place among its variable's writes. */
  private final int[] chosen = new int[Integer.SIZE];

  /** Takes a bit for each compare-and-exchange, which says whether it succeeds. */
  private Rc11(Instruction[][] threads, int successes, Set<String> outcomes) {
    this.outcomes = outcomes;
    for (int variable = 0; variable < Instruction.VARIABLES; variable++) {
      events.add(new Event(FIRST_VALUES, 'W', new Instruction('W', variable, 0, 0, 'o'), false));
    }
    int compared = 0;
    for (int thread = 0; thread < threads.length; thread++) {
      for (Instruction next : threads[thread]) {
        events.add(new Event(thread, next.reads() ? 'R' : next.kind(), next, false));
        if (next.kind() == 'X' || (next.kind() == 'C' && (successes & (1 << compared++)) != 0)) {
          events.add(new Event(thread, 'W', next, true));
        }
      }
    }
  }

  static Set<String> outcomes(String test) {
    Set<String> outcomes = new TreeSet<>();
    long compares = test.chars().filter(letter -> letter == 'C').count();
    for (int successes = 0; successes < 1 << compares; successes++) {
      new Rc11(Instruction.parse(test), successes, outcomes).choose(Instruction.VARIABLES);
    }
    return outcomes;
  }

  private void choose(int event) {
    if (event == events.size()) {
      String outcome = outcome();
      if (!outcomes.contains(outcome) && isConsistent()) {
        outcomes.add(outcome);
      }
      return;
    }
    int[] writes = writesTo(variable(event));
    int[] options =
        switch (events.get(event).kind) {
          case 'R' -> Arrays.stream(writes).filter(write -> mayRead(event, write)).toArray();
          case 'W' ->
              IntStream.range(1, writes.length)
                  .filter(
                      place ->
                          Arrays.stream(writes)
                              .noneMatch(other -> other < event && chosen[other] == place))
                  .toArray();
          default -> new int[1];
        };
    for (int option : options) {
      chosen[event] = option;
      choose(event + 1);
    }
  }

  private boolean mayRead(int read, int write) {
    Instruction of = events.get(read).of;
    return of.kind() != 'C'
        || isUpdate(read, read + 1) == (events.get(write).of.value() == of.expected());
  }

  private String outcome() {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, events.size())
        .filter(event -> is(event, 'R'))
        .forEach(read -> text.append(events.get(chosen[read]).of.value()).append(' '));
    text.append('/');
    for (int variable = 0; variable < Instruction.VARIABLES; variable++) {
      int[] writes = writesTo(variable);
      int last = Arrays.stream(writes).filter(write -> chosen[write] == writes.length - 1).sum();
      text.append(' ').append(events.get(last).of.value());
    }
    return text.toString();
  }

  /** The relations have the paper's names. */
  private boolean isConsistent() {
    Relation sb =
        relation(
            (a, b) ->
                a < b
                    && thread(b) != FIRST_VALUES
                    && (thread(a) == thread(b) || thread(a) == FIRST_VALUES));
    Relation rf = relation((a, b) -> is(b, 'R') && chosen[b] == a);
    Relation mo =
        relation((a, b) -> is(a, 'W') && is(b, 'W') && sameVariable(a, b) && chosen[a] < chosen[b]);
    Relation rmw = relation(this::isUpdate);
    Relation rb = rf.inverse().then(mo);
    if (!sb.or(rf).isAcyclic() || !rb.then(mo).then(rmw.inverse()).isIrreflexive()) {
      return false;
    }

    Relation fence = only(event -> is(event, 'F'));
    Relation write = only(event -> is(event, 'W'));
    Relation rs =
        write
            .then(sb.where(this::sameVariable).optional())
            .then(write)
            .then(rf.then(rmw).transitive().optional());
    Relation sw =
        only(event -> !is(event, 'R') && hasMode(event, "rv"))
            .then(fence.then(sb).optional())
            .then(rs)
            .then(rf)
            .then(sb.then(fence).optional())
            .then(only(event -> !is(event, 'W') && hasMode(event, "av")));
    Relation eco = rf.or(mo).or(rb).transitive();
    Relation sc = only(event -> hasMode(event, "v"));
    Relation scFence = sc.then(fence);
    while (true) {
      Relation hb = sb.or(sw).transitive();
      Relation scb = hb.or(mo).or(rb);
      Relation pscBase =
          sc.or(scFence.then(hb.optional())).then(scb).then(sc.or(hb.optional().then(scFence)));
      Relation pscFences = sc.or(scFence.then(hb)).then(eco).then(hb).then(scFence);
      Relation psc = pscBase.or(pscFences).transitive();
      if (!hb.then(eco.optional()).isIrreflexive() || !psc.isIrreflexive()) {
        return false;
      }
      Relation more =
          psc.or(psc.then(rmw.inverse())) // An update has one place in the order.
              .where((a, b) -> is(a, 'W') && is(b, 'R') && sameVariable(a, b) && !hb.has(a, b));
      if (more.isEmpty()) {
        return true;
      }
      sw = sw.or(more);
    }
  }

  private Relation relation(Relation.Rule rule) {
    return Relation.of(events.size(), rule);
  }

  private Relation only(IntPredicate kind) {
    return relation((a, b) -> a == b && kind.test(a));
  }

  private int[] writesTo(int variable) {
    return IntStream.range(0, events.size())
        .filter(event -> is(event, 'W') && variable(event) == variable)
        .toArray();
  }

  private boolean isUpdate(int read, int write) {
    return write == read + 1 && write < events.size() && events.get(write).isSecondHalf;
  }

  private boolean is(int event, char kind) {
    return events.get(event).kind == kind;
  }

  private boolean hasMode(int event, String modes) {
    return modes.indexOf(events.get(event).of.mode()) >= 0;
  }

  private boolean sameVariable(int one, int other) {
    return !is(one, 'F') && variable(one) == variable(other);
  }

  private int variable(int event) {
    return events.get(event).of.variable();
  }

  private int thread(int event) {
    return events.get(event).thread;
  }
}
