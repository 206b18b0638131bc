package io.starvefree.lab.workload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.Condition;

/**
 * The textbook ring with two conditions, whose caller holds the lock. Items are not zero and a free
 * slot is, so a thread can tell when another has used its slot.
 */
abstract class BoundedBuffer extends Padding {
  private static final VarHandle TURNS = SharedPair.field(MethodHandles.lookup(), "turns");

  private final long[] slots;
  private final Condition notFull;
  private final Condition notEmpty;
  private int head;
  private int tail;
  private int size;
  private boolean closed;

  /** Opaque, for the reason that {@link SharedPair} gives: the lock does the ordering. */
  long turns;

  private BoundedBuffer(Subject<?> lock, int capacity) {
    this.notFull = lock.newCondition();
    this.notEmpty = lock.newCondition();
    this.slots = new long[capacity];
  }

  static BoundedBuffer on(Subject<?> lock, int capacity) {
    return new Padded(lock, capacity);
  }

  /** Waits for a free slot. Gives false if the buffer is closed and full. */
  final boolean awaitRoom() throws InterruptedException {
    while (size >= slots.length && !closed) {
      notFull.await();
    }
    return size < slots.length;
  }

  /** Waits for an item. Gives false if the buffer is closed and empty. */
  final boolean awaitItem() throws InterruptedException {
    while (size <= 0 && !closed) {
      notEmpty.await();
    }
    return size > 0;
  }

  /** Starts a put or a take, and gives its number. */
  final long startTurn() {
    long turn = lastTurn() + 1;
    TURNS.setOpaque(this, turn);
    return turn;
  }

  final long lastTurn() {
    return (long) TURNS.getOpaque(this);
  }

  /** Adds an item, and tells whether its slot was free. */
  final boolean put(long item) {
    int slot = tail;
    boolean free = slots[slot] == 0;
    slots[slot] = item;
    tail = after(slot);
    size++;
    notEmpty.signal();
    return free;
  }

  /** Removes the oldest item. */
  final long take() {
    int slot = head;
    long item = slots[slot];
    slots[slot] = 0;
    head = after(slot);
    size--;
    notFull.signal();
    return item;
  }

  private int after(int slot) {
    return slot + 1 == slots.length ? 0 : slot + 1;
  }

  /** Ends all waiting. */
  final void close() {
    closed = true;
    notFull.signalAll();
    notEmpty.signalAll();
  }

  /** Adds up the items that are left. */
  final long sum() {
    return Arrays.stream(slots).sum();
  }

  @SuppressWarnings("UnusedVariable") // The fields are the padding.
  private static final class Padded extends BoundedBuffer {
    long r00, r01, r02, r03, r04, r05, r06, r07, r08, r09, r10, r11, r12, r13, r14, r15;

    Padded(Subject<?> lock, int capacity) {
      super(lock, capacity);
    }
  }
}
