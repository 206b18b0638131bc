package io.starvefree.simulator.internal.memory;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What one thread knows. */
public final class View {
  final int thread;

  /** All that happens before the thread's next step. */
  final int[] current = Clocks.blank();

  /** What an acquire fence would add to that. */
  final int[] acquirable = Clocks.blank();

  /** What its writes carry if they do not release. Shared with them, so never changed in place. */
  int[] released = Clocks.NONE;

  /** What load-load fences have made known to its reads, and not to its writes. */
  int[] loaded = Clocks.NONE;

  /** Its last step before an acquire fence. A store-store fence passes on the reads up to there. */
  int readsOrdered;

  /** Its last step before any fence that keeps reads before later writes. */
  int readsFenced;

  /** Its last step that a compiler moves no plain read across. */
  int barrier;

  /** Its last volatile write or full fence. */
  int lastVolatile;

  Hearsay hearsay = Hearsay.NONE;

  /** For an object that it found through a final field: what the constructor knew. */
  private final IdentityHashMap<Object, int[]> reached = new IdentityHashMap<>(0);

  /**
   * For each object that it has come across: what every reference that led it there carried. The
   * model cannot tell which of them an access uses, so it trusts only the weakest.
   */
  private final IdentityHashMap<Object, int[]> routes = new IdentityHashMap<>();

  public View(int thread) {
    this.thread = thread;
  }

  /** Starts a step, and returns its number. */
  int tick() {
    current[Clocks.readsOf(thread)]++;
    return ++current[Clocks.writesOf(thread)];
  }

  int step() {
    return current[Clocks.writesOf(thread)];
  }

  /** Notes something that a compiler moves no plain read across. */
  public void passBarrier() {
    barrier = step();
  }

  int[] publish() {
    int[] known = current.clone();
    Clocks.join(known, loaded);
    return known;
  }

  void learn(int[] clock) {
    Clocks.join(current, clock);
  }

  Hearsay.Origin origin(boolean releases) {
    return new Hearsay.Origin(
        thread, step(), releases ? step() : readsFenced, lastVolatile, hearsay);
  }

  /** Takes a step that others may be ordered after. */
  public Moment moment() {
    tick();
    return new Moment(publish(), origin(true));
  }

  /** Makes another thread's moment happen before this one's next step. */
  public void comeAfter(Moment moment) {
    passBarrier();
    if (moment.origin.thread() != thread && moment != Moment.NONE) {
      hearsay = hearsay.and(moment.origin, true, true);
    }
    learn(moment.known);
  }

  /** Begins with all that the thread which starts it knows, and all that it has found. */
  public void descendFrom(View parent) {
    parent.passBarrier();
    comeAfter(parent.moment());
    reached.putAll(parent.reached);
    parent.routes.forEach(
        (object, route) -> {
          if (route != Clocks.NONE) {
            routes.put(object, route);
          }
        });
  }

  /** What is ordered before its access to a variable of this object. */
  int[] knowledgeFor(Object owner, boolean reads) {
    int[] known = reads ? Clocks.union(current, loaded) : current;
    return reached.isEmpty() ? known : Clocks.union(known, reached.get(owner));
  }

  /** What a processor orders before such an access as well, since it needs the object's address. */
  int[] routeTo(Object owner) {
    int[] route = routes.putIfAbsent(owner, Clocks.NONE);
    return route == null ? Clocks.NONE : route;
  }

  /** Whether its reference to an object may have been written after the constructor had ended. */
  public boolean isAfter(Moment freeze) {
    return isOrderedAfter(freeze) || hearsay.hasReferenceSince(freeze.origin);
  }

  public boolean isOrderedAfter(Moment moment) {
    return moment.origin.happensBefore(current);
  }

  /**
   * Follows a reference that is in a final field. What is reached through it is at least as new as
   * it was when the constructor ended, and nothing else is ordered by that.
   *
   * @param owner null for a static field
   * @param freeze the end of that constructor, or null if every thread is after it
   */
  public void follow(@Nullable Object owner, @Nullable Object target, @Nullable Moment freeze) {
    if (target != null) {
      Moment end = freeze != null && isAfter(freeze) ? freeze : Moment.NONE;
      reach(owner, target, end.known);
      find(owner, target, end.origin.before().glimpsed);
    }
  }

  /** Orders a clock before every access to the target, and to whatever is found through it. */
  void reach(@Nullable Object owner, Object target, int[] clock) {
    if (!knows(clock)) {
      reached.merge(target, clock, Clocks::union);
    }
    int[] inherited = reached.isEmpty() ? null : reached.get(owner);
    if (inherited != null) {
      reached.merge(target, inherited, Clocks::union);
    }
  }

  /** Notes one more route to the target. */
  void find(@Nullable Object owner, Object target, int[] carried) {
    int[] earlier = routes.get(target);
    if (earlier != Clocks.NONE) {
      int[] route = Clocks.union(carried, routes.get(owner));
      route = earlier == null ? route : Clocks.intersection(earlier, route);
      routes.put(target, knows(route) ? Clocks.NONE : route);
    }
  }

  private boolean knows(int[] clock) {
    for (int entry = 0; clock != Clocks.NONE && entry < Clocks.WIDTH; entry++) {
      if (clock[entry] > current[entry]) {
        return false;
      }
    }
    return true;
  }
}
