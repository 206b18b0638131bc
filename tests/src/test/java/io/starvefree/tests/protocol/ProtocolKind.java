package io.starvefree.tests.protocol;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.protocol.EntryGateReadWriteLock;
import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.TurnstileReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntFunction;

/** The six protocols. */
enum ProtocolKind {
  READER_PREFERENCE,
  WRITER_PREFERENCE,
  TURNSTILE,
  ENTRY_GATE,
  SERVICE_QUEUE,
  SPLIT_COUNTER;

  ReadWriteLock over(IntFunction<? extends CountingSemaphore> semaphores) {
    return switch (this) {
      case READER_PREFERENCE -> new ReaderPreferenceReadWriteLock(semaphores);
      case WRITER_PREFERENCE -> new WriterPreferenceReadWriteLock(semaphores);
      case TURNSTILE -> new TurnstileReadWriteLock(semaphores);
      case ENTRY_GATE -> new EntryGateReadWriteLock(semaphores);
      case SERVICE_QUEUE -> new ServiceQueueReadWriteLock(semaphores);
      case SPLIT_COUNTER -> new SplitCounterReadWriteLock(semaphores);
    };
  }
}
