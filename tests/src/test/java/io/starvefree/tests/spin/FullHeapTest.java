package io.starvefree.tests.spin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.spin.TicketSemaphore;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Leaving a lock or its line needs no memory. Each case runs in a new JVM with a small heap. */
class FullHeapTest {
  private static Object[] ballast;

  @Test
  void aTicketThatCannotBeRecordedIsPassedOn() throws Exception {
    assertEquals("out of memory, then 1 free and 0 waiting", outputOf(GiveUp.class, ""));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "READER_BEHIND_WRITER")
  void theFirstReleaseInAJvmWorks(SpinKind kind) throws Exception {
    assertEquals("free: true", outputOf(FirstRelease.class, kind.name()));
  }

  private static String outputOf(Class<?> main, String argument) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx8m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                argument)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      assertTrue(child.waitFor(60, TimeUnit.SECONDS), "the child JVM hung");
      return new String(child.getInputStream().readAllBytes(), UTF_8).strip();
    } finally {
      child.destroyForcibly();
    }
  }

  private static void fillHeap() {
    for (int size = 1 << 16; size > 0; ) {
      try {
        Object[] more = new Object[size];
        more[0] = ballast;
        ballast = more;
      } catch (OutOfMemoryError full) {
        size /= 16;
      }
    }
  }

  static final class FirstRelease {
    private FirstRelease() {}

    public static void main(String[] args) {
      SpinKind.Sides sides = SpinKind.valueOf(args[0]).create();
      Runnable release = sides.holder().give();
      sides.holder().take().run();
      fillHeap();
      release.run();
      ballast = null;
      System.out.println("free: " + sides.waiter().tryTake().getAsBoolean());
    }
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
      ballast = null;
      System.out.printf(
          "out of memory, then %s free and %s waiting%n",
          SEMAPHORE.availablePermits(), SEMAPHORE.getQueueLength());
    }

    private static void releaseThenFailOnAFullHeap() {
      SEMAPHORE.release();
      fillHeap();
      throw PLANTED;
    }
  }
}
