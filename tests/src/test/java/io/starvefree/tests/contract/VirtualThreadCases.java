package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;

/** The cases that need a JVM of their own, because the scheduler is set up once for a JVM. */
@SuppressWarnings("LockNotBeforeTry")
final class VirtualThreadCases {
  private static final int CONTENDERS = 1_000;
  private static final int READERS = 100_000;

  private final ExecutorService threads;
  private final Stage stage;

  private VirtualThreadCases(Stage stage) throws ReflectiveOperationException {
    this.stage = stage;
    this.threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
  }

  /** Plays the named case on each primitive that it applies to, and prints their names. */
  public static void main(String[] args) throws Exception {
    for (Primitive primitive : Primitives.all()) {
      if (args[0].equals("readers") && !primitive.kind().hasReadSide()) {
        continue;
      }
      System.out.println(primitive);
      try (Stage stage = primitive.stage()) {
        VirtualThreadCases cases = new VirtualThreadCases(stage);
        switch (args[0]) {
          case "readers" ->
              cases.manyReadersThenAWriter(
                  primitive.kind() == Primitive.Kind.PROTOCOL ? 2 : READERS);
          case "sleeper" -> cases.holderSleepsWhileManyContend();
          case "synchronized" -> cases.waitersAreInsideSynchronized();
          default -> throw new IllegalArgumentException("no such case: " + args[0]);
        }
        stage.expectFree();
      }
    }
  }

  /**
   * A protocol's readers pass one by one through a semaphore that may poll, and a line of 100,000
   * pollers hardly moves. So only so many are let at the lock's door together.
   */
  private void manyReadersThenAWriter(int atTheDoor) {
    Semaphore door = new Semaphore(atTheDoor);
    Lock read = stage.subject().read();
    AtomicInteger inside = new AtomicInteger();
    Semaphore mayLeave = new Semaphore(0);
    for (int i = 0; i < READERS; i++) {
      threads.execute(
          () -> {
            door.acquireUninterruptibly();
            read.lock();
            door.release();
            inside.incrementAndGet();
            mayLeave.acquireUninterruptibly();
            door.acquireUninterruptibly();
            inside.decrementAndGet();
            read.unlock();
            door.release();
          });
    }
    Await.until("all readers to be inside", () -> inside.get() == READERS);
    Lock write = stage.subject().write();
    Pending<?> writer =
        stage.queue(
            stage.cast().actor("writer"),
            () -> {
              write.lock();
              assertEquals(0, inside.get());
              write.unlock();
            });
    mayLeave.release(READERS - 1);
    Await.until("all readers but one to leave", () -> inside.get() == 1);
    assertFalse(writer.isDone());
    mayLeave.release();
    writer.get();
  }

  private void holderSleepsWhileManyContend() {
    contend(CONTENDERS, Runnable::run);
  }

  private void waitersAreInsideSynchronized() {
    contend(
        20,
        turn -> {
          synchronized (turn) {
            turn.run();
          }
        });
  }

  private void contend(int contenders, Consumer<Runnable> takeTurn) {
    Lock write = stage.subject().write();
    CountDownLatch arrived = new CountDownLatch(contenders);
    CountDownLatch finished = new CountDownLatch(contenders + 1);
    threads.execute(
        () -> {
          write.lock();
          for (int i = 0; i < contenders; i++) {
            Lock side = i % 2 == 0 ? write : stage.subject().read();
            threads.execute(
                () -> {
                  arrived.countDown();
                  takeTurn.accept(() -> Stage.pass(side));
                  finished.countDown();
                });
          }
          Await.until("the contenders to arrive", () -> arrived.getCount() == 0);
          write.unlock();
          finished.countDown();
        });
    Await.until("all virtual threads to finish", () -> finished.getCount() == 0);
  }
}
