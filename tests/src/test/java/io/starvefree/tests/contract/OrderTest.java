package io.starvefree.tests.contract;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Starvation;
import io.starvefree.lab.check.scenarios.Starvation.Limit;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Order;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each primitive keeps the order that it promises. */
class OrderTest {
  private static final Limit NEVER = new Limit(0, Duration.ZERO);
  private static final Limit TWO_TURNS = new Limit(2, Duration.ZERO);
  private static final Limit NOT_FOR_LONG = new Limit(2, Duration.ofSeconds(5));
  private static final Limit STANDARD =
      new Limit(Fairness.standard().maxOvertakes(), Duration.ZERO);

  private static List<Scenario> promisedBy(Order order) {
    return switch (order) {
      case ARRIVAL, PHASE_FAIR -> Starvation.scenarios(NEVER);
      case NO_STARVATION -> Starvation.scenarios(NOT_FOR_LONG);
      case BOUNDED ->
          List.of(
              Starvation.overlappingReaders(STANDARD),
              Starvation.overlappingTryLockReaders(STANDARD),
              Starvation.queueingWriters(STANDARD),
              Starvation.relockingWriter(TWO_TURNS));
      case WRITERS_FIRST ->
          List.of(
              Starvation.overlappingReaders(NEVER), Starvation.overlappingTryLockReaders(NEVER));
      case READERS_FIRST ->
          List.of(Starvation.queueingWriters(NEVER), Starvation.relockingWriter(NEVER));
      case NONE -> List.of();
    };
  }

  static Stream<Arguments> promises() {
    return Primitives.all().stream()
        .flatMap(
            each -> promisedBy(each.order()).stream().map(promise -> arguments(each, promise)));
  }

  static List<Primitive> servingInOrder() {
    return Primitives.where(each -> each.order() == Order.ARRIVAL || each.order() == Order.BOUNDED);
  }

  static List<Primitive> withReadSide() {
    return Primitives.where(each -> each.kind().hasReadSide());
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("promises")
  void nobodyStarves(Primitive primitive, Scenario promise) throws Exception {
    promise.run(primitive.subject());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("servingInOrder")
  void waitersAreServedInOrderWhicheverMethodTheyCalled(Primitive primitive) {
    try (Stage stage = primitive.stage()) {
      Lock write = stage.subject().write();
      Actor holder = stage.cast().actor("holder");
      holder.run(write::lock);
      List<String> line = List.of("R1", "W2", "W3", "R4", "W5", "R6", "W7");
      List<String> served = new CopyOnWriteArrayList<>();
      List<Pending<?>> waits = new ArrayList<>();
      for (String name : line) {
        Lock side = name.startsWith("R") ? stage.subject().read() : write;
        int method = waits.size() % 3;
        waits.add(
            stage.queue(
                stage.cast().actor(name),
                () -> {
                  switch (method) {
                    case 0 -> assertTrue(side.tryLock(1, HOURS));
                    case 1 -> side.lockInterruptibly();
                    default -> side.lock();
                  }
                  served.add(name);
                  side.unlock();
                }));
      }
      holder.run(write::unlock);
      waits.forEach(Pending::get);
      assertEquals(line, served);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("withReadSide")
  @SuppressWarnings("LockNotBeforeTry")
  void neighbouringReadersEnterTogether(Primitive primitive) {
    try (Stage stage = primitive.stage()) {
      Lock read = stage.subject().read();
      Actor writer = stage.cast().actor("writer");
      writer.run(stage.subject().write()::lock);
      CyclicBarrier allInside = new CyclicBarrier(3);
      List<Pending<Boolean>> readers =
          stage
              .cast()
              .crowd(
                  "reader",
                  allInside.getParties(),
                  () -> {
                    read.lock();
                    allInside.await();
                    read.unlock();
                  });
      readers.forEach(Pending::parked);
      assertEquals(0, allInside.getNumberWaiting());
      writer.run(stage.subject().write()::unlock);
      readers.forEach(Pending::get);
      stage.expectFree();
    }
  }
}
