package io.starvefree.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The report's file, which is only ever replaced whole. */
public final class ReportFile {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Gson gson =
      new GsonBuilder().serializeNulls().setPrettyPrinting().disableHtmlEscaping().create();

  /** The stream of the start, whatever the program makes of {@code System.err} later. */
  private final PrintStream errors = System.err;

  private final ReportTarget target;
  private boolean closed;

  private ReportFile(ReportTarget target) {
    this.target = target;
  }

  /**
   * Checks the file's name, in which {@code %p} stands for the process's number.
   *
   * @throws IllegalArgumentException if it cannot be a report's
   */
  public static ReportFile claim(String name) {
    try {
      return new ReportFile(ReportTarget.claim(Path.of(name.replace("%p", ReportTarget.PROCESS))));
    } catch (IOException | InvalidPathException refused) {
      throw new IllegalArgumentException(complaint(name, refused), refused);
    }
  }

  /**
   * Writes the report now, every ten seconds, and at exit.
   *
   * @param reports is told whether the report is the one at exit
   * @throws IllegalArgumentException if the first cannot be written
   */
  public void keepUpToDate(Function<Boolean, Report> reports) {
    try {
      write(reports, false);
    } catch (IOException refused) {
      throw new IllegalArgumentException(complaint(target.path(), refused), refused);
    }
    Runtime.getRuntime().addShutdownHook(thread(() -> writeLast(reports)));
    thread(() -> writeForEver(reports)).start();
  }

  /** Makes a daemon beside the JVM's own, so that the program's count of its threads is kept. */
  @SuppressWarnings("removal")
  public static Thread thread(Runnable task) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    ThreadGroup group = root;
    // Or it would have only the permissions of the program's class path.
    PrivilegedAction<Thread> make = () -> new Thread(group, task, "starvefree-agent", 0, false);
    Thread thread = AccessController.doPrivileged(make);
    thread.setDaemon(true);
    return thread;
  }

  private void writeForEver(Function<Boolean, Report> reports) {
    long due = System.nanoTime() + PERIOD_NANOS;
    while (true) {
      try {
        TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
        due = System.nanoTime() + PERIOD_NANOS;
        write(reports, false);
      } catch (Throwable passing) {
        // An interrupt, a full heap or a full disk: the last report stays until the next works.
      }
    }
  }

  private void writeLast(Function<Boolean, Report> reports) {
    try {
      write(reports, true);
    } catch (Throwable failure) {
      errors.println("starvefree agent: " + complaint(target.path(), failure));
    }
  }

  private synchronized void write(Function<Boolean, Report> reports, boolean last)
      throws IOException {
    if (closed) {
      return;
    }
    closed = last;
    // Unlike writeString, getBytes takes a name with half a surrogate pair in it.
    target.replace((gson.toJson(reports.apply(last)) + "\n").getBytes(UTF_8));
  }

  private static String complaint(Object file, Throwable cause) {
    return "cannot write " + file + ": " + ReportTarget.reason(cause);
  }
}
