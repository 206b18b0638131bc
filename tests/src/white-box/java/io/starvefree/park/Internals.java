package io.starvefree.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.gate.Gate;
import io.starvefree.park.internal.gate.Word;
import io.starvefree.park.internal.state.ReadWriteState;
import io.starvefree.park.internal.state.SlotAccess;
import java.lang.reflect.Field;

/** What tests outside this package need from within it. */
public final class Internals {
  private Internals() {}

  /** Makes a lock whose counters start at the given value. */
  public static StarveFreeReadWriteLock startingAt(Fairness fairness, long counterStart)
      throws ReflectiveOperationException {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock(fairness);
    field(ReadWriteState.class, "version").setLong(lock.sync(), counterStart | 1);
    field(Gate.class, "forgiven").setLong(lock.sync().handOff().gate, counterStart);
    return lock;
  }

  public static boolean slotsAreOn(StarveFreeReadWriteLock lock) {
    return SlotAccess.areOn(lock.sync());
  }

  /** Gives the word that all threads share. */
  public static long stateWord(StarveFreeReadWriteLock lock) {
    return lock.sync().word();
  }

  /** Counts the waiters that a semaphore has heard of and not yet removed. */
  public static int announced(FifoSemaphore semaphore) {
    return Word.waiters(semaphore.sync.word());
  }

  /** Stands in for taking the write lock again so many times. */
  public static void setWriteHolds(StarveFreeReadWriteLock lock, int holds)
      throws ReflectiveOperationException {
    field(ReadWriteState.class, "writeHolds").setInt(lock.sync(), holds);
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
