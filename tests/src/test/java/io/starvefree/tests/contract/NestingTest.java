package io.starvefree.tests.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Order;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread asks for a lock that it already holds. */
@SuppressWarnings("LockNotBeforeTry")
class NestingTest {
  private static final String READ_WRITE = "io.starvefree.tests.contract.OrderTest#withReadSide";

  static List<Primitive> reentrant() {
    return Primitives.where(each -> each.kind().isReentrant());
  }

  static List<Primitive> holdingReadersBack() {
    return Primitives.where(
        each ->
            each.kind().hasReadSide()
                && !each.kind().isReentrant()
                && each.order() != Order.NONE
                && each.order() != Order.READERS_FIRST);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("reentrant")
  void aReentrantLockGrantsAgainWhileAWriterWaits(Primitive primitive) {
    try (Stage stage = primitive.stage()) {
      Lock read = stage.subject().read();
      Actor reader = stage.cast().actor("R");
      Pending<?> writer = queueWriterBehind(reader, stage);
      reader.run(
          () -> {
            // More often than any default policy lets a waiter be overtaken.
            for (int i = 0; i < 70_000; i++) {
              Stage.pass(read);
              assertTrue(Stage.passed(read, read.tryLock()));
            }
          });
      assertFalse(writer.isDone());
      reader.run(read::unlock);
      writer.get();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("holdingReadersBack")
  void anyOtherMakesTheSecondReadWaitAndSaysSo(Primitive primitive) throws IOException {
    try (Stage stage = primitive.stage()) {
      Lock read = stage.subject().read();
      Actor reader = stage.cast().actor("R");
      Pending<?> writer = queueWriterBehind(reader, stage);
      assertFalse(reader.call(() -> read.tryLock(2, MILLISECONDS)));
      reader.run(read::unlock);
      writer.get();
    }
    String type = primitive.factory().get().getClass().getName();
    String module = type.split("\\.", -1)[2];
    String source =
        Files.readString(
            Jvm.PROJECT.resolve(module + "/src/main/java/" + type.replace('.', '/') + ".java"));
    assertTrue(
        Pattern.compile("\\b(hangs?|deadlocks?)\\b").matcher(source).find(),
        "the Javadoc of " + type + " has no warning");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource(READ_WRITE)
  void aReaderCannotTryItsWayIntoTheWriteLock(Primitive primitive) throws InterruptedException {
    try (Stage stage = primitive.stage()) {
      Lock write = stage.subject().write();
      stage.subject().read().lock();
      assertFalse(write.tryLock());
      assertFalse(write.tryLock(1, MILLISECONDS));
      stage.subject().read().unlock();
      stage.expectFree();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource(READ_WRITE)
  void oneThreadTakesSeventyThousandReads(Primitive primitive) {
    try (Stage stage = primitive.stage()) {
      Lock read = stage.subject().read();
      Lock write = stage.subject().write();
      Actor writer = stage.cast().actor("W");
      for (int i = 0; i < 70_000; i++) {
        read.lock();
      }
      for (int left = 70_000; left > 0; left--) {
        if (left == 70_000 || left == 1 << 16 || left == 1) {
          assertFalse(writer.ask(write::tryLock), left + " reads must keep a writer out");
        }
        read.unlock();
      }
      stage.expectFree();
    }
  }

  private static Pending<?> queueWriterBehind(Actor reader, Stage stage) {
    reader.run(stage.subject().read()::lock);
    return stage.queue(stage.cast().actor("W"), () -> Stage.pass(stage.subject().write()));
  }
}
