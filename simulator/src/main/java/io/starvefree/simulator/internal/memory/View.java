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

  /** Its last step whose reads are ordered before later writes. */
  int readsOrdered;

  /** For an object that it found through a final field: what the constructor knew. */
  private final IdentityHashMap<Object, int[]> reached = new IdentityHashMap<>(0);

  public View(int thread) {
    this.thread = thread;
  }

  /** Starts a step, and returns its number. */
  int tick() {
    current[Clocks.readsOf(thread)]++;
    return ++current[Clocks.writesOf(thread)];
  }

  /** All that it knows, for another thread to {@link #learn}. */
  public int[] publish() {
    int[] known = current.clone();
    Clocks.join(known, loaded);
    return known;
  }

  public void learn(int[] clock) {
    Clocks.join(current, clock);
  }

  /** What limits its access to a variable of this object. */
  int[] knowledgeFor(Object owner, boolean reads) {
    int[] known = reads ? Clocks.union(current, loaded) : current;
    return reached.isEmpty() ? known : Clocks.union(known, reached.get(owner));
  }

  /**
   * Follows a reference. What is reached through a final field is at least as new as it was when
   * the constructor ended, and nothing else is ordered by that.
   *
   * @param frozen what that constructor knew, or null if the field is not final
   */
  public void follow(Object owner, @Nullable Object target, int @Nullable [] frozen) {
    if (target == null) {
      return;
    }
    if (frozen != null && !knows(frozen)) {
      reached.merge(target, frozen, Clocks::union);
    }
    int[] inherited = reached.isEmpty() ? null : reached.get(owner);
    if (inherited != null) {
      reached.merge(target, inherited, Clocks::union);
    }
  }

  private boolean knows(int[] clock) {
    for (int entry = 0; entry < Clocks.WIDTH; entry++) {
      if (clock[entry] > current[entry]) {
        return false;
      }
    }
    return true;
  }
}
