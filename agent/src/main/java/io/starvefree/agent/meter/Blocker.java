package io.starvefree.agent.meter;

import io.starvefree.agent.jdk.BootLoader;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/** Reads the object on which a thread is parked. */
final class Blocker {
  private static final long OWNER =
      Fields.offset(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");
  private static final long OUTER =
      Fields.offset(AbstractQueuedSynchronizer.ConditionObject.class, "this$0");
  private static final long LONG_OUTER =
      Fields.offset(AbstractQueuedLongSynchronizer.ConditionObject.class, "this$0");

  /** The program has its own copy of our library, so that is reached by name. */
  private record OurCondition(long lock, Method queuedThreads) {}

  private static final ClassValue<@Nullable OurCondition> OUR_CONDITIONS =
      new ClassValue<@Nullable OurCondition>() {
        @Override
        protected @Nullable OurCondition computeValue(Class<?> type) {
          try {
            String state = type.getPackageName() + ".internal.state";
            Method threads =
                Class.forName(state + ".Queued", false, type.getClassLoader())
                    .getMethod("threads", type.getDeclaredField("sync").getType());
            BootLoader.exportToAgent(type.getModule(), state);
            return new OurCondition(Fields.offset(type, "sync"), threads);
          } catch (ReflectiveOperationException anotherRelease) {
            return null;
          }
        }
      };

  private Blocker() {}

  /** Names the lock that a blocker of this class stands for, or gives null if it is no lock. */
  static @Nullable String lockKind(String className) {
    String outer = outerName(className);
    if (className.startsWith("java.util.concurrent.locks.")) {
      return outer.endsWith("Lock") ? outer : null;
    }
    if (!Stacks.isOurs(className)) {
      return null;
    }
    return switch (outer) {
      case "Combiner" -> "CombiningLock";
      case "ReadWriteState" -> "StarveFreeReadWriteLock";
      default -> outer.endsWith("Lock") ? outer : null;
    };
  }

  /** Gives the simple name of a class, or of the one that it is nested in. */
  static String outerName(String className) {
    String name = className.substring(className.lastIndexOf('.') + 1);
    return name.indexOf('$') > 0 ? name.substring(0, name.indexOf('$')) : name;
  }

  /** Tells whether a thread can hold a lock of this kind without being named as its owner. */
  static boolean hidesHolders(String kind) {
    return !List.of("monitor", "ReentrantLock", "StarveFreeLock").contains(kind);
  }

  static @Nullable Thread owner(@Nullable Object lock) {
    return lock instanceof AbstractOwnableSynchronizer
        ? (Thread) Fields.reference(lock, OWNER)
        : null;
  }

  /** Gives the lock of a condition, or null for any other blocker. */
  static @Nullable Object lockOfCondition(@Nullable Object blocker) {
    if (blocker instanceof AbstractQueuedSynchronizer.ConditionObject) {
      return Fields.reference(blocker, OUTER);
    } else if (blocker instanceof AbstractQueuedLongSynchronizer.ConditionObject) {
      return Fields.reference(blocker, LONG_OUTER);
    } else if (blocker == null) {
      return null;
    }
    String name = blocker.getClass().getName();
    OurCondition ours =
        Stacks.isOurs(name) && name.endsWith(".LockCondition")
            ? OUR_CONDITIONS.get(blocker.getClass())
            : null;
    return ours == null ? null : Fields.reference(blocker, ours.lock());
  }

  /** Lists a lock's line. A signal puts a thread there, though it stays parked on the condition. */
  static Collection<?> queuedThreads(Object condition, Object lock) {
    if (lock instanceof AbstractQueuedSynchronizer sync) {
      return sync.getQueuedThreads();
    } else if (lock instanceof AbstractQueuedLongSynchronizer sync) {
      return sync.getQueuedThreads();
    }
    try {
      OurCondition ours = OUR_CONDITIONS.get(condition.getClass());
      return ours == null ? List.of() : (Collection<?>) ours.queuedThreads().invoke(null, lock);
    } catch (ReflectiveOperationException refused) {
      return List.of();
    }
  }
}
