package io.starvefree.model;

import static io.starvefree.model.Model.check;

/**
 * What a lock protects: it checks exclusion and logs who came in. Like {@link Model} it is silent,
 * so that the bookkeeping adds no schedules.
 */
final class Room {
  private final int capacity;
  private int writers;
  private int readers;
  private int writes;
  private String log = "";

  Room() {
    this(1);
  }

  /** A room for a semaphore, which lets in that many writers at once. */
  Room(int capacity) {
    this.capacity = capacity;
  }

  void enterToWrite(String who) {
    check(writers < capacity, "a writer entered beside another");
    check(readers == 0, "a writer entered beside a reader");
    writers++;
    writes++;
    note(who);
  }

  void leaveWriting() {
    Preemption.allow();
    writers--;
  }

  void enterToRead(String who) {
    check(writers == 0, "a reader entered beside a writer");
    readers++;
    note(who);
  }

  void leaveReading() {
    Preemption.allow();
    readers--;
  }

  void write(String who) {
    enterToWrite(who);
    leaveWriting();
  }

  void read(String who) {
    enterToRead(who);
    leaveReading();
  }

  void note(String event) {
    log = log.concat(event);
  }

  boolean saw(String event) {
    return log.contains(event);
  }

  String log() {
    return log;
  }

  int writes() {
    return writes;
  }
}
