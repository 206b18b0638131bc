package io.starvefree.tests.cores;

import java.util.Map;

/** For the model's own tests: the sources of odd locks, which go by the names of our spin locks. */
final class Impostors {
  static final String HEADER =
      """
      package io.starvefree.spin;

      import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
      import io.starvefree.park.FifoSemaphore;
      import java.lang.ref.WeakReference;
      import java.util.concurrent.ThreadLocalRandom;
      import java.util.concurrent.locks.*;
      import java.util.function.LongSupplier;
      """;

  static final Map<String, String> SOURCES =
      Map.of(
          "FlagLock",
          """
          /** Looks, and then takes, in two steps. */
          public class FlagLock extends ReentrantLock {
            volatile boolean held;

            public void lock() {
              while (held) Thread.onSpinWait();
              held = true;
            }

            public void unlock() { held = false; }
          }
          """,
          "PhaseFairReadWriteLock",
          """
          /** Its readers use another lock. */
          public class PhaseFairReadWriteLock extends ReentrantReadWriteLock {
            final ReadLock other = new ReentrantReadWriteLock().readLock();

            public ReadLock readLock() { return other; }
          }
          """,
          "TicketSemaphore",
          """
          /** Has a permit too many. */
          public class TicketSemaphore extends FifoSemaphore {
            public TicketSemaphore(int permits) { super(permits + 1); }
          }
          """,
          "FlagSemaphore",
          """
          /** Loses its permits. */
          public class FlagSemaphore extends FifoSemaphore {
            public FlagSemaphore(int permits) { super(permits); }

            public void release() {}
          }
          """,
          "SpinServiceQueues",
          """
          /** Uses a monitor. */
          public class SpinServiceQueues {
            public static synchronized ServiceQueueReadWriteLock allFlags() { return null; }
          }
          """,
          "McsLock",
          """
          /** Is sound, but first pauses for a time that differs between real runs in every way. */
          public class McsLock extends ReentrantLock {
            static final ThreadLocal<Object> TOKEN = ThreadLocal.withInitial(Object::new);
            static final LongSupplier CLOCK = System::nanoTime;

            static {
              WeakReference<Object> weak = new WeakReference<>(new Object());
              System.gc();
              if (weak.get() == null) throw new AssertionError("the collector can be noticed");
            }

            public void lock() {
              Thread self = Thread.currentThread();
              long noise = System.identityHashCode(TOKEN.get()) + self.hashCode() + self.getId()
                  + CLOCK.getAsLong() + ThreadLocalRandom.current().nextInt(16);
              for (long pause = noise & 15; pause > 0; pause--) Thread.onSpinWait();
              super.lock();
            }
          }
          """);

  private Impostors() {}
}
