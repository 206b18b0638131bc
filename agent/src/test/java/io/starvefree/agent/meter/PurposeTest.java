package io.starvefree.agent.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.starvefree.agent.report.Advice.Way;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurposeTest {
  /** Reads frames from the top down. TASK stands for an executor, and DEEP for many calls. */
  private static StackTraceElement[] stack(String text) {
    List<StackTraceElement> frames = new ArrayList<>();
    String whole =
        text.replace("TASK", "j.ThreadPoolExecutor.runWorker")
            .replace("DEEP", String.join(" ", Collections.nCopies(20, "web.Filter.filter")));
    for (String frame : whole.split(" ", -1)) {
      int dot = frame.lastIndexOf('.');
      String type = frame.substring(0, dot).replaceFirst("^j\\.", "java.util.concurrent.");
      frames.add(new StackTraceElement(type, frame.substring(dot + 1), "Any.java", 1));
    }
    return frames.toArray(StackTraceElement[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "j.LinkedBlockingQueue.take j.ThreadPoolExecutor.getTask TASK, IDLE",
    "j.SynchronousQueue$TransferQueue.transfer j.SynchronousQueue.poll a.Consumer.run, UNCLEAR",
    "j.ArrayBlockingQueue.take a.Consumer.loop TASK, UNCLEAR",
    "j.FutureTask.get DEEP a.Main.main, IDLE",
    "java.lang.Object.wait a.WorkerPool.getWork a.Worker.run, UNCLEAR",
    "j.LinkedBlockingQueue.take a.JobPool.take a.Worker.run, UNCLEAR",
    "j.ArrayBlockingQueue.put a.Producer.run, ROOM",
    "j.ArrayBlockingQueue.take a.Parsers.borrow a.Main.main, POOL",
    "java.lang.Object.wait a.SocketPool.take a.Main.main, POOL",
    "j.FutureTask.get a.Shop.checkout TASK, OTHERS",
    "j.FutureTask.get a.TodoList.getTask TASK, OTHERS",
    "j.CountDownLatch.await DEEP TASK, OTHERS"
  })
  void theStackTellsWhatAWaitIsFor(String frames, Way way) {
    assertEquals(way, Purpose.of(null, stack(frames)).way());
  }

  @Test
  void sleepsAndTheJvmsOwnThreadsAreLeftOut() {
    assertNull(Purpose.of(null, stack("java.lang.Thread.sleep DEEP TASK")));
    assertNull(Purpose.of(null, stack("java.lang.Object.wait java.lang.ref.Finalizer.run")));
  }

  @Test
  void aWorkerThatTakesBackItsQueuesLockIsStillIdle() {
    StackTraceElement[] worker = stack("j.LinkedBlockingQueue.take a.Executor.getTask TASK");
    assertEquals(Way.IDLE, Purpose.ofLock("ReentrantLock", true, worker).way());
    assertEquals(Way.LOCK, Purpose.ofLock("ReentrantLock", true, stack("a.Till.open")).way());
  }
}
