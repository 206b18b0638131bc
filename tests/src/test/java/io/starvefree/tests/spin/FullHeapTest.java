package io.starvefree.tests.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.spin.TicketSemaphore;
import io.starvefree.tests.support.Ballast;
import io.starvefree.tests.support.Jvm;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A waiter that has no memory to record its abandoned ticket still leaves no ghost. */
class FullHeapTest {
  @Test
  void aTicketThatCannotBeRecordedIsPassedOn() throws Exception {
    List<String> arguments =
        List.of("-Xmx8m", "-XX:+UseSerialGC", "-cp", Jvm.CLASS_PATH, GiveUp.class.getName());
    assertEquals(
        "out of memory, then 1 free and 0 waiting", Jvm.run("java", arguments).output().strip());
  }

  static final class GiveUp {
    @SuppressWarnings("StaticAssignmentOfThrowable") // There is no room to make it when it is due.
    private static final RuntimeException PLANTED = new IllegalStateException("planted");

    private static final TicketSemaphore SEMAPHORE =
        new TicketSemaphore(0, () -> new OnIdle(GiveUp::releaseThenFailOnAFullHeap));

    private GiveUp() {}

    public static void main(String[] args) throws InterruptedException {
      // Links the code while there is room.
      new TicketSemaphore(0).tryAcquire(1, TimeUnit.NANOSECONDS);
      while (true) {
        try {
          SEMAPHORE.acquire();
        } catch (OutOfMemoryError expected) {
          break;
        } catch (IllegalStateException planted) {
          // The collector found room for the record after all, so fill that too.
          SEMAPHORE.tryAcquire();
        }
      }
      Ballast.drop();
      System.out.printf(
          "out of memory, then %s free and %s waiting%n",
          SEMAPHORE.availablePermits(), SEMAPHORE.getQueueLength());
    }

    private static void releaseThenFailOnAFullHeap() {
      SEMAPHORE.release();
      Ballast.fill();
      throw PLANTED;
    }
  }
}
