package io.starvefree.tests.spin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.spin.TicketSemaphore;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A waiter that has no memory to record its abandoned ticket still leaves no ghost. */
class FullHeapTest {
  @Test
  void aTicketThatCannotBeRecordedIsPassedOn() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      child.waitFor(60, TimeUnit.SECONDS);
      byte[] output = child.getInputStream().readNBytes(child.getInputStream().available());
      assertEquals("out of memory, then 1 free and 0 waiting", new String(output, UTF_8).strip());
    } finally {
      child.destroyForcibly();
    }
  }

  static final class Child {
    @SuppressWarnings("StaticAssignmentOfThrowable") // There is no room to make it when it is due.
    private static final RuntimeException PLANTED = new IllegalStateException("planted");

    private static final TicketSemaphore SEMAPHORE =
        new TicketSemaphore(0, () -> new OnIdle(Child::releaseThenFailOnAFullHeap));
    private static Object[] ballast;

    private Child() {}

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
      ballast = null;
      System.out.printf(
          "out of memory, then %s free and %s waiting%n",
          SEMAPHORE.availablePermits(), SEMAPHORE.getQueueLength());
    }

    private static void releaseThenFailOnAFullHeap() {
      SEMAPHORE.release();
      for (int size = 1 << 16; size > 0; ) {
        try {
          Object[] more = new Object[size];
          more[0] = ballast;
          ballast = more;
        } catch (OutOfMemoryError full) {
          size /= 16;
        }
      }
      throw PLANTED;
    }
  }
}
