package io.starvefree.lab.compare.measure;

import java.util.concurrent.ThreadFactory;

/** Makes a trial's threads. Virtual ones are reached by reflection, to compile for JDK 17. */
public final class Threads {
  public static final int FIRST_JDK_WITH_VIRTUAL = 21;

  private Threads() {}

  static ThreadFactory factory(boolean virtual) {
    if (!virtual) {
      return Threads::daemon;
    }
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK has no virtual threads", e);
    }
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }
}
