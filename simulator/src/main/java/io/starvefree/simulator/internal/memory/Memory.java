package io.starvefree.simulator.internal.memory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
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
 * volatile read  also sees all that was in the total at the latest time that happens before it,
 *                and learns what each of the variable's volatile writes up to that time carries
 * plain read     may also go back on the thread's plain reads since its last barrier, or be hoisted
 *                and only repeat them. Any fence, monitor or stronger access is a barrier
 * full fence     acquires, exchanges all knowledge with the total, takes the next time, and releases
 * </pre>
 *
 * <p>So a volatile access is no fence: it orders other volatile accesses, and is otherwise an
 * acquire or a release. A volatile read takes the earliest place in that order that it can, so it
 * may miss a volatile write that has been made, unless something orders the two.
 *
 * <p>A read of a reference that does not acquire still orders what the write carries before the
 * accesses through that reference, as a processor does. That limits what they see, but they race.
 */
public final class Memory {
  /** The volatile writes so far, and all that full fences have known. */
  private final int[] total = Clocks.blank();

  /** The total after each of the latest full fences, oldest first. */
  private final Deque<int[]> fenced = new ArrayDeque<>();

  private final int[] asOf = Clocks.blank();

  private final IntUnaryOperator choice;
  private final boolean hoists;
  private final Omissions omissions;
  private final int[] positions = new int[Location.KEPT_WRITES];

  /**
   * Makes a memory in which nothing has happened.
   *
   * @param choice picks one of so many options, of which 0 is the least surprising
   * @param hoists whether a compiler has merged all the plain reads that it may
   * @param listener hears of each access at which Java allows more. A fence has no location
   */
  public Memory(
      IntUnaryOperator choice, boolean hoists, BiConsumer<Omission, @Nullable Location> listener) {
    this.choice = choice;
    this.hoists = hoists;
    omissions = new Omissions(listener);
  }

  /** Makes one access. The values must have the variable's type. */
  public Effect access(
      View view, Location at, Access access, @Nullable Object expected, @Nullable Object operand) {
    Operation operation = access.operation();
    if (operation == Operation.WEAK_COMPARE_AND_SET && choice.applyAsInt(2) != 0) {
      operation = Operation.GET; // It fails for no reason.
    }
    Mode mode = access.mode();
    boolean isPlain = access.isPlain();
    boolean mayMove = isPlain && operation == Operation.GET && !at.variable.isTrusted();
    boolean isHoisted = mayMove && hoists && at.touches.lastReadBy(view.thread) > view.barrier;
    view.tick();
    if (!isPlain) {
      view.passBarrier();
    }
    int[] known = view.knowledgeFor(at.owner, operation != Operation.SET);
    int readFloor = floor(view, at, known, mayMove && !isHoisted);
    int writeFloor = readFloor;
    if (mode == Mode.VOLATILE && readFloor < at.writes.size() - 1) {
      readFloor = volatileFloor(view, at, readFloor);
      writeFloor = Math.max(readFloor, at.floor(total));
      if (operation.isUpdate()) {
        omissions.raisedFloor(view, at, readFloor, writeFloor);
      }
    } else if (operation == Operation.GET && at.variable.isTrusted()) {
      // The JDK relies on its compilers to keep a plain read after a volatile update.
      readFloor = readFloor < at.writes.size() - 1 ? volatileFloor(view, at, readFloor) : readFloor;
    }
    if (readFloor == 0 && mode != Mode.VOLATILE && at.wouldAllowForgotten(known)) {
      omissions.note(Omission.FORGOTTEN_WRITE, at);
    }
    int position = isHoisted ? readFloor : choose(at, readFloor, writeFloor, operation, expected);
    Write newest = at.newest();
    Write before = at.writes.get(position);
    Write seen = operation == Operation.SET ? null : before;
    boolean isNews = seen != null && position > 0 && !seen.wasSeenBy(view.thread);
    boolean writes = operation.writesOver(at.variable, before.value, expected);
    if (mayMove && !isHoisted) {
      omissions.plainRead(view, at, known, at.writes.get(readFloor), before);
    }
    if (seen != null) {
      read(view, at, seen, mode);
      if (mode == Mode.VOLATILE) {
        int time = writes ? total[Clocks.TOTAL] : view.current[Clocks.LATEST];
        view.learn(at.synchronised(position, time));
      }
      known = mode.acquires() ? view.knowledgeFor(at.owner, true) : known;
    }
    Write made = null;
    if (writes) {
      Object value = operation.apply(at.variable.type, before.value, operand);
      omissions.write(view, at, known);
      made = write(view, at, position, value, mode, seen);
      made.hidesARival = isPlain && !before.origin.happensBefore(known);
      isNews = !at.variable.same(value, newest.value);
    }
    at.touches.note(view, writes, isPlain);
    int unordered = at.touches.rival(view, known, writes, false);
    boolean isUnordered = unordered != Touches.NO_RACE;
    int rival = isPlain || !isUnordered ? unordered : at.touches.rival(view, known, writes, true);
    if (isPlain && isUnordered) {
      omissions.plainRace(at, Math.max(0, readFloor - (writes && at.isFull() ? 1 : 0)));
    }
    return new Effect(seen, made, newest, isNews, isUnordered, rival, isHoisted);
  }

  /** The position of the oldest write that an access which is not volatile may see. */
  private int floor(View view, Location at, int[] known, boolean mayGoBack) {
    int[] route = view.routeTo(at.owner);
    if (at.writes.size() == 1) {
      return 0;
    }
    int[] limits = known;
    if (mayGoBack && !at.newest().origin.happensBefore(known)) {
      limits = known.clone();
      limits[Clocks.readsOf(view.thread)] = view.barrier;
    }
    int floor = at.floor(limits);
    if (route != Clocks.NONE && at.floor(route) > floor) {
      omissions.note(Omission.DEPENDENCY, at);
      return at.floor(route);
    }
    return floor;
  }

  private int volatileFloor(View view, Location at, int known) {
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
    int floor = Math.max(known, Math.max(at.floor(asOf), at.floor(lastFence)));
    omissions.raisedFloor(view, at, known, floor);
    return floor;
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
    boolean isReference = !at.variable.type.isPrimitive() && seen.value != null;
    if (at.writes.size() > 1) { // Everyone knows of the first.
      if (!seen.wasSeenBy(view.thread)) {
        view.hearsay = view.hearsay.and(seen.origin, !at.variable.isTrusted(), isReference);
        if (isReference && !mode.acquires()) {
          view.hearsay = view.hearsay.andGlimpse(seen.carried);
        }
      }
      int entry = mode.acquires() ? Clocks.writesOf(view.thread) : Clocks.readsOf(view.thread);
      seen.noteSeen(entry, view.current[entry]);
      seen.wasRead = true;
      Clocks.join(mode.acquires() ? view.current : view.acquirable, seen.carried);
    }
    if (!mode.acquires()) {
      omissions.looseRead(view, at);
    }
    if (isReference && seen.value != null) {
      int[] behind =
          Clocks.union(mode.acquires() ? Clocks.NONE : seen.carried, seen.origin.before().glimpsed);
      // The JDK promises that its collections order what is put into them, however they read it.
      view.reach(at.owner, seen.value, at.variable.isTrusted() ? behind : Clocks.NONE);
      view.find(at.owner, seen.value, behind);
    }
  }

  private Write write(
      View view,
      Location at,
      int position,
      @Nullable Object value,
      Mode mode,
      @Nullable Write updated) {
    if (mode == Mode.VOLATILE) {
      takeNextTime(view, at);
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
            updated != null,
            view.origin(mode.releases()));
    int entry = Clocks.writesOf(view.thread);
    made.noteSeen(entry, view.current[entry]);
    if (mode == Mode.VOLATILE) {
      made.time = total[Clocks.TOTAL];
      made.noteSeen(Clocks.TOTAL, made.time);
      made.synchronised =
          updated != null
              ? made.carried
              : Clocks.union(made.carried, at.synchronised(position, made.time));
    }
    at.insertAfter(position, made);
    return made;
  }

  /** The location is null for a fence. */
  private void takeNextTime(View view, @Nullable Location at) {
    if (view.hearsay.hasUnorderedVolatile(view.current)) {
      omissions.note(Omission.VOLATILE_ORDER, at);
    }
    view.current[Clocks.LATEST] = ++total[Clocks.TOTAL];
    view.lastVolatile = view.step();
  }

  /** Makes a fence. */
  public void fence(View view, Fence fence) {
    int reads = Clocks.readsOf(view.thread);
    view.passBarrier();
    if (fence != Fence.LOAD_LOAD && fence != Fence.STORE_STORE) {
      view.readsFenced = view.step();
    }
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
        view.tick();
        takeNextTime(view, null);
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
