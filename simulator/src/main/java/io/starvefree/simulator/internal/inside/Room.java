package io.starvefree.simulator.internal.inside;

import static io.starvefree.simulator.internal.inside.Stage.check;

import io.starvefree.simulator.Bookkeeping;
import io.starvefree.simulator.Guarded;

/** What a lock protects. It checks exclusion and ordering, and logs who came in. */
public final class Room {
  private final int capacity;

  @Guarded private int data;
  @Bookkeeping private int writers;
  @Bookkeeping private int readers;
  @Bookkeeping private int writes;
  @Bookkeeping private String log = "";

  public Room() {
    this(1);
  }

  /** A room for a semaphore, which lets in that many writers at once. */
  public Room(int capacity) {
    this.capacity = capacity;
  }

  public void enterToWrite(String who) {
    check(writers < capacity, "a writer entered beside another");
    check(readers == 0, "a writer entered beside a reader");
    writers++;
    writes++;
    note(who);
    if (capacity == 1) {
      data++;
    }
  }

  public void leaveWriting() {
    Thread.onSpinWait(); // Lets another thread try to get in.
    writers--;
  }

  public void enterToRead(String who) {
    check(writers == 0, "a reader entered beside a writer");
    readers++;
    note(who);
    check(data == writes, "a reader missed a write");
  }

  public void leaveReading() {
    Thread.onSpinWait();
    readers--;
  }

  public void write(String who) {
    enterToWrite(who);
    leaveWriting();
  }

  public void read(String who) {
    enterToRead(who);
    leaveReading();
  }

  public void note(String event) {
    log = log.concat(event);
  }

  public boolean saw(String event) {
    return log.contains(event);
  }

  public String log() {
    return log;
  }

  public int writes() {
    return writes;
  }
}
