package io.starvefree.simulator.internal.memory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rules of the model, for one run. Steps happen one at a time, but a read may see an old write,
 * and a write may take its place before others.
 *
 * <pre>
 * read           sees any write from the latest that the thread knows of. If it acquires, the
 *                thread learns what that write carries; if not, an acquire fence can do so later
 * write          goes anywhere after the latest known, but never between an update and the write
 *                that it read. It carries all that the thread knows if it releases, and otherwise
 *                what the thread knew at its last release fence
 * atomic update  goes directly after the write that it reads, and carries that write's load too
 * volatile write also goes after all that is in {@link #total}, and takes the next time there
 * volatile read  also sees all that was in the total at the latest time that happens before it
 * full fence     acquires, exchanges all knowledge with the total, takes the next time, and releases
 * </pre>
 *
 * <p>So a volatile access is no fence: it orders other volatile accesses, and is otherwise an
 * acquire or a release. A volatile read takes the earliest place in that order that it can, so it
 * may miss a volatile write that has been made, unless something orders the two. A plain access
 * follows the rules of an opaque one.
 */
public final class Memory {
  /** The volatile writes so far, and all that full fences have known. */
  private final int[] total = Clocks.blank();

  /** The total after each of the latest full fences, oldest first. */
  private final Deque<int[]> fenced = new ArrayDeque<>();

  private final int[] asOf = Clocks.blank();

  private final IntUnaryOperator choice;
  private final int[] positions = new int[Location.KEPT_WRITES];

  /**
   * Makes a memory in which nothing has happened.
   *
   * @param choice picks one of so many options, of which 0 is the least surprising
   */
  public Memory(IntUnaryOperator choice) {
    this.choice = choice;
  }

  /** Makes one access. The values must have the variable's type. */
  public Effect access(
      View view, Location at, Access access, @Nullable Object expected, @Nullable Object operand) {
    Operation operation = access.operation();
    if (operation == Operation.WEAK_COMPARE_AND_SET && choice.applyAsInt(2) != 0) {
      operation = Operation.GET; // It fails for no reason.
    }
    Mode mode = access.mode();
    view.tick();
    int[] known = view.knowledgeFor(at.owner, operation != Operation.SET);
    int readFloor = at.floor(known);
    int writeFloor = readFloor;
    if (mode == Mode.VOLATILE && readFloor < at.writes.size() - 1) {
      readFloor = Math.max(readFloor, volatileFloor(view, at));
      writeFloor = Math.max(readFloor, at.floor(total));
    }
    int position = choose(at, readFloor, writeFloor, operation, expected);
    Write newest = at.newest();
    Write before = at.writes.get(position);
    Write seen = operation == Operation.SET ? null : before;
    boolean isNews = seen != null && position > 0 && !seen.wasSeenBy(view.thread);
    if (seen != null) {
      read(view, at, seen, mode);
    }
    Write made = null;
    if (operation.writesOver(at.variable, before.value, expected)) {
      Object value = operation.apply(at.variable.type, before.value, operand);
      made = write(view, at, value, mode, seen);
      at.insertAfter(position, made);
      isNews = !at.variable.same(value, newest.value);
    }
    return new Effect(seen, made, newest, isNews, at.touches.note(view, known, made != null));
  }

  private int volatileFloor(View view, Location at) {
    int time = view.current[Clocks.LATEST];
    if (fenced.size() == Location.KEPT_WRITES) {
      time = Math.max(time, fenced.getFirst()[Clocks.TOTAL]);
      view.current[Clocks.LATEST] = time;
    }
    int[] lastFence = Clocks.NONE;
    for (int[] then : fenced) {
      lastFence = then[Clocks.TOTAL] <= time ? then : lastFence;
    }
    asOf[Clocks.TOTAL] = time;
    return Math.max(at.floor(asOf), at.floor(lastFence));
  }

  /** Makes the thread's later volatile reads see every volatile write so far. */
  public void catchUp(View view) {
    view.current[Clocks.LATEST] = total[Clocks.TOTAL];
  }

  /** The position of the write that the access reads, or that it goes after. */
  private int choose(
      Location at, int readFloor, int writeFloor, Operation operation, @Nullable Object expected) {
    int options = 0;
    for (int position = at.writes.size() - 1; position >= readFloor; position--) {
      if ((position >= writeFloor && at.hasRoomAfter(position))
          || !operation.writesOver(at.variable, at.writes.get(position).value, expected)) {
        positions[options++] = position;
      }
    }
    return positions[options == 1 ? 0 : choice.applyAsInt(options)];
  }

  private void read(View view, Location at, Write seen, Mode mode) {
    if (at.writes.size() > 1) { // Everyone knows of the first.
      int entry = mode.acquires() ? Clocks.writesOf(view.thread) : Clocks.readsOf(view.thread);
      seen.noteSeen(entry, view.current[entry]);
      Clocks.join(mode.acquires() ? view.current : view.acquirable, seen.carried);
    }
    if (!at.variable.type.isPrimitive()) {
      view.follow(at.owner, seen.value, null);
    }
  }

  private Write write(
      View view, Location at, @Nullable Object value, Mode mode, @Nullable Write updated) {
    if (mode == Mode.VOLATILE) {
      view.current[Clocks.LATEST] = ++total[Clocks.TOTAL];
    }
    int[] carried;
    if (mode.releases()) {
      carried = view.publish();
      if (at.releases == null) {
        at.releases = new int[Clocks.MAX_THREADS][];
      }
      at.releases[view.thread] = carried;
    } else {
      carried = Clocks.union(view.released, at.releases == null ? null : at.releases[view.thread]);
    }
    Write made =
        new Write(
            value,
            Clocks.union(carried, updated == null ? null : updated.carried),
            updated != null);
    int entry = Clocks.writesOf(view.thread);
    made.noteSeen(entry, view.current[entry]);
    if (mode == Mode.VOLATILE) {
      made.noteSeen(Clocks.TOTAL, total[Clocks.TOTAL]);
    }
    return made;
  }

  /** Makes a fence. */
  public void fence(View view, Fence fence) {
    int reads = Clocks.readsOf(view.thread);
    switch (fence) {
      case LOAD_LOAD -> view.loaded = Clocks.union(view.acquirable.clone(), view.loaded);
      case STORE_STORE -> {
        int[] stores = view.current.clone();
        stores[reads] = view.readsOrdered;
        view.released = Clocks.union(stores, view.released);
      }
      case ACQUIRE -> {
        view.learn(view.acquirable);
        view.readsOrdered = view.current[reads];
      }
      case RELEASE -> view.released = view.publish();
      case FULL -> {
        fence(view, Fence.ACQUIRE);
        view.current[Clocks.LATEST] = ++total[Clocks.TOTAL];
        view.learn(total);
        Clocks.join(total, view.current);
        if (fenced.size() == Location.KEPT_WRITES) {
          fenced.removeFirst();
        }
        fenced.addLast(total.clone());
        fence(view, Fence.RELEASE);
      }
    }
  }
}
