package io.starvefree.tests.park.stepped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Subjects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** With the slots on, one side's {@code tryLock()} runs whole at each step of the other's. */
class SlotRaceTest {
  private final Stage stage;
  private final Lock read;
  private final Lock write;
  private final Actor stalled;

  SlotRaceTest() throws ReflectiveOperationException {
    stage = new Stage(Subjects.of(new SteppedLoader().lock("SlotsAlwaysOnLock", Fairness.fifo())));
    read = stage.subject().read();
    write = stage.subject().write();
    stalled = stage.cast().actor("stalled");
    // Initialises every class, since a stall in that would stop the other thread too.
    stalled.run(() -> Stage.pass(read));
    assertTrue(Stage.passed(write, write.tryLock()));
  }

  @AfterEach
  void endTheStage() {
    stage.close();
  }

  @Test
  void exactlyOneEntersWhereverTheWriterStalls() {
    race(write, read, (writer, reader) -> assertEquals(!writer, reader));
  }

  @Test
  void exactlyOneEntersWhereverTheReaderStalls() {
    race(read, write, (reader, writer) -> assertEquals(!writer, reader));
  }

  @Test
  void aWriterStalledInItsScanDoesNotKeepAnotherOut() {
    Stage.pass(read);
    Freeze freeze = Freeze.at(stalled.thread(), site -> site.contains("ReaderSlots.reader"));
    Pending<Boolean> attempt = stalled.startCall(write::tryLock);
    assertTrue(stage.waits(attempt), "no race was staged");
    boolean entered = write.tryLock();
    freeze.thaw();
    assertTrue(entered);
    assertFalse(attempt.get());
    write.unlock();
  }

  @Test
  void aWriterThatFailsTurnsNoReaderAway() {
    stage.cast().actor("inside").run(read::lock);
    race(
        write,
        read,
        (writer, reader) -> {
          assertFalse(writer);
          assertTrue(reader);
        });
  }

  private void race(Lock slow, Lock quick, BiConsumer<Boolean, Boolean> check) {
    for (int step = 1; ; step++) {
      Stage.pass(read);
      AtomicInteger stepsLeft = new AtomicInteger(step);
      Freeze freeze = Freeze.at(stalled.thread(), site -> stepsLeft.decrementAndGet() == 0);
      Pending<Boolean> attempt = stalled.startCall(slow::tryLock);
      boolean caught = stage.waits(attempt);
      boolean quickEntered = quick.tryLock();
      freeze.thaw();
      check.accept(attempt.get(), quickEntered);
      Stage.passed(quick, quickEntered);
      stalled.run(() -> Stage.passed(slow, attempt.get()));
      if (!caught) {
        assertTrue(step > 5, "no race was staged");
        return;
      }
    }
  }
}
