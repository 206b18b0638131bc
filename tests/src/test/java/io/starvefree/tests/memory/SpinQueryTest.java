package io.starvefree.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.core.protocol.Protocol;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinSemaphore;
import io.starvefree.spin.TicketLock;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The queries of the spinning primitives, and of the protocols on them, never allocate. */
class SpinQueryTest {
  @TestFactory
  Stream<DynamicTest> theFirstQueryInTheInterpreter() throws Exception {
    return Batch.run(Queries.class, "-Xint");
  }

  static final class Queries {
    private Queries() {}

    public static void main(String[] args) {
      Meters.bytesAllocatedBy(() -> {});
      for (Primitive primitive : Primitives.where(p -> !p.name().matches(".*(Fifo|mixed).*"))) {
        queriesOf(primitive.factory().get())
            .ifPresent(
                queries ->
                    Batch.report(
                        primitive, () -> assertEquals(0, Meters.bytesAllocatedBy(queries))));
      }
    }

    private static Optional<Runnable> queriesOf(Object primitive) {
      if (primitive instanceof SpinSemaphore semaphore) {
        return Optional.of(
            () -> {
              semaphore.availablePermits();
              semaphore.getQueueLength();
            });
      } else if (primitive instanceof TicketLock lock) {
        return Optional.of(lock::getQueueLength);
      } else if (primitive instanceof McsLock lock) {
        return Optional.of(lock::getQueueLength);
      } else if (primitive instanceof PhaseFairReadWriteLock lock) {
        return Optional.of(lock::getQueueLength);
      }
      return primitive instanceof Protocol lock
          ? Optional.of(lock::getQueueLength)
          : Optional.empty();
    }
  }
}
