package io.starvefree.tests.firstuse;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.simulate.SemaphoreAsLock;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Samples;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a fresh JVM loads for its first lock and its first wait, which is where the time of both
 * goes. A class that the JVM generates, as for a lambda, costs as much as a dozen that it reads.
 */
class FirstUseTest {
  private static final int READ_TO_MAKE = 56;
  private static final int GENERATED_TO_MAKE = 2;
  private static final int LOADED_TO_WAIT = 5;

  private static final String MAKING = "making";
  private static final String WAITING = "waiting";
  private static final String PAUSE = "pause";

  @ParameterizedTest
  @MethodSource("io.starvefree.tests.support.Samples#classes")
  void theFirstLockAndTheFirstWaitLoadLittle(Class<?> type) throws Exception {
    List<String> log = log(Fresh.class, Stream.of(type));
    List<String> making = loaded(log, MAKING);
    List<String> read = making.stream().filter(line -> line.contains("source: file:")).toList();
    List<String> generated = making.stream().filter(FirstUseTest::isGenerated).toList();
    assertTrue(read.toString().contains(type.getName()), "the log should show " + type);
    assertAll(
        () -> assertAtMost(READ_TO_MAKE, read, "read to make a lock"),
        () -> assertAtMost(GENERATED_TO_MAKE, generated, "generated to make a lock"),
        () -> assertWaitsLoadLittle(log));
  }

  @Test
  void theFirstWaitUnderARecordingLoadsLittle() throws Exception {
    assertWaitsLoadLittle(log(Recorded.class, Samples.classes().stream().filter(Samples::parks)));
  }

  private static void assertWaitsLoadLittle(List<String> log) {
    List<String> waiting = loaded(log, WAITING);
    assertAtMost(LOADED_TO_WAIT, waiting, "loaded to wait");
    assertAtMost(
        0, waiting.stream().filter(FirstUseTest::isGenerated).toList(), "generated to wait");
  }

  private static void assertAtMost(int limit, List<String> classes, String what) {
    List<String> names = classes.stream().map(line -> line.split(" ", 2)[0]).toList();
    assertTrue(names.size() <= limit, names.size() + " classes " + what + ": " + names);
  }

  private static boolean isGenerated(String line) {
    // Opening a jar generates some, which is the class path's cost and not the library's.
    return line.contains("/0x")
        && !line.startsWith("java.util.zip.")
        && !line.contains("shared objects file");
  }

  private static List<String> log(Class<?> main, Stream<Class<?>> types) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xlog:class+load:stdout:none",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Jvm.CLASS_PATH,
                main.getName()));
    types.forEach(type -> arguments.add(type.getName()));
    return Jvm.run("java", arguments).output().lines().toList();
  }

  /** Gives the lines of the log between each mark of a stage and the next pause. */
  private static List<String> loaded(List<String> log, String stage) {
    assertTrue(log.contains(stage), "no mark for " + stage);
    List<String> classes = new ArrayList<>();
    boolean inside = false;
    for (String line : log) {
      if (line.equals(stage) || line.equals(PAUSE)) {
        inside = line.equals(stage);
      } else if (inside && !line.isBlank()) {
        classes.add(line);
      }
    }
    return classes;
  }

  /** Uses no lambda and no string concatenation, which would do the library's loading for it. */
  static final class Fresh extends Thread {
    private final Lock lock;

    private Fresh(Lock lock) {
      this.lock = lock;
    }

    public static void main(String[] classNames) throws Exception {
      // The JDK's own lock loads what any wait needs, and the reflection that this method uses.
      use(ReentrantLock.class.getName(), PAUSE, PAUSE);
      make(Semaphore.class);
      for (String name : classNames) {
        use(name, MAKING, WAITING);
      }
    }

    private static void use(String className, String making, String waiting) throws Exception {
      mark(making);
      Object made = make(Class.forName(className));
      mark(PAUSE);
      Lock lock =
          made instanceof ReadWriteLock both
              ? both.writeLock()
              : made instanceof Lock mutex ? mutex : new SemaphoreAsLock((CountingSemaphore) made);
      Thread holder = new Fresh(lock);
      holder.start();
      holder.join();
      mark(waiting);
      boolean entered = lock.tryLock(1, MILLISECONDS);
      mark(PAUSE);
      if (entered) {
        throw new AssertionError("entered a held lock");
      }
    }

    private static Object make(Class<?> type) throws ReflectiveOperationException {
      for (Constructor<?> constructor : type.getConstructors()) {
        if (constructor.getParameterCount() == 0) {
          return constructor.newInstance();
        }
      }
      return type.getConstructor(int.class).newInstance(1);
    }

    /** In one write, so that no line of the log can split it. */
    private static void mark(String stage) {
      System.out.print("\n".concat(stage).concat("\n"));
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry")
    public void run() {
      lock.lock();
    }
  }

  static final class Recorded {
    private Recorded() {}

    public static void main(String[] classNames) throws Exception {
      Recording recording = new Recording();
      recording.enable("io.starvefree.LockWait").withoutThreshold();
      recording.setToDisk(false);
      recording.start();
      Fresh.main(classNames);
      recording.close();
    }
  }
}
