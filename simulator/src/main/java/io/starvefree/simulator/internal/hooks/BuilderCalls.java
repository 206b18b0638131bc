package io.starvefree.simulator.internal.hooks;

/** The methods of {@code Thread.Builder}, which later JDKs have. */
public final class BuilderCalls {
  private BuilderCalls() {}

  public static Thread start(Object builder, Runnable task) throws ReflectiveOperationException {
    RealCall.touch(builder);
    Thread thread =
        (Thread)
            Class.forName("java.lang.Thread$Builder")
                .getMethod("unstarted", Runnable.class)
                .invoke(builder, task);
    ThreadCalls.start(thread);
    return thread;
  }
}
