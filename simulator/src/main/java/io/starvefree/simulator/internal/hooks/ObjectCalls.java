package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;

/** The methods of {@link Object}. */
public final class ObjectCalls {
  private static final ClassValue<Boolean> HAS_IDENTITY_HASH =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> declarer = type.getMethod("hashCode").getDeclaringClass();
            return declarer == Object.class || declarer == Enum.class;
          } catch (NoSuchMethodException e) {
            throw new LinkageError("every class has hashCode", e);
          }
        }
      };

  private ObjectCalls() {}

  public static void wait(Object object) throws InterruptedException {
    wait(object, 0, 0);
  }

  public static void wait(Object object, long millis) throws InterruptedException {
    wait(object, millis, 0);
  }

  public static void wait(Object object, long millis, int nanos) throws InterruptedException {
    Actor self = Actor.require("Object.wait");
    self.run.monitors.await(self, object, ThreadCalls.limit(millis, nanos));
  }

  public static void notify(Object object) {
    wake(object, false);
  }

  public static void notifyAll(Object object) {
    wake(object, true);
  }

  private static void wake(Object object, boolean everyone) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.monitors.wake(self, object, everyone);
    }
  }

  public static int hashCode(Object object) {
    if (HAS_IDENTITY_HASH.get(object.getClass())) {
      return JdkCalls.identityHashCode(object);
    }
    RealCall.touch(object);
    return object.hashCode();
  }
}
