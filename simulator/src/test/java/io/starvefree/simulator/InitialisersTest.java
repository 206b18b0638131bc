package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.assertRefuses;
import static io.starvefree.simulator.Threads.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jctools.util.UnsafeAccess;
import org.junit.jupiter.api.Test;

/** Static initialisers run before the test, which must neither hide a fault nor refuse too much. */
@SuppressWarnings({"ClassInitializationDeadlock", "deprecation", "removal"})
class InitialisersTest {
  static final class Hen {
    static final int AGE = Egg.age() + 1;

    static int age() {
      return AGE;
    }
  }

  static final class Egg {
    static final int AGE = Hen.AGE + 1;

    static int age() {
      return AGE;
    }
  }

  static class Shape {
    static final Shape FIRST = new Circle();
  }

  static final class Circle extends Shape {}

  @Test
  void aCycleThatTwoThreadsEnterFromEitherEndCanDeadlock() {
    assertRefuses("can deadlock", () -> race(Hen::age, Egg::age));
    assertRefuses("can deadlock", () -> race(() -> assertNotNull(Shape.FIRST), Circle::new));
  }

  @Test
  void oneThatTheyEnterAtOneEndOrInTurnCannot() {
    assertPasses(() -> race(Hen::age, Hen::age));
    assertPasses(
        () ->
            race(
                () -> assertTrue(Hen.age() > Egg.age()),
                () -> assertTrue(Hen.age() + Egg.age() > 0)));
    assertPasses(
        () -> {
          Hen.age();
          race(Hen::age, Egg::age);
        });
  }

  static final class Missing {
    static final int VERSION = Integer.parseInt("none");
  }

  static final class Library {
    static final int VERSION = version();

    static int version() {
      try {
        return Missing.VERSION;
      } catch (LinkageError absent) {
        return -1;
      }
    }
  }

  private static void assertPassesWithGap(String gap, Simulator.Scenario scenario) {
    Report report = new Simulator().runs(10).run(scenario);
    report.assertPassed();
    assertTrue(report.gaps().toString().contains(gap), report::toString);
  }

  @Test
  void aLibraryMayDoWithoutAClassThatFailsToInitialise() {
    assertPassesWithGap("Missing", () -> assertEquals(-1, Library.VERSION));
    assertPassesWithGap("NumberFormatException", () -> assertEquals(-1, Library.version()));
  }

  static final class Settings {
    static final List<String> NAMES = new ArrayList<>();
    static boolean ready;
  }

  static final class Plugin {
    static final int DICE = ThreadLocalRandom.current().nextInt(6);

    static {
      Settings.ready = true;
    }
  }

  static final class Counter {
    static final int NAMES = Settings.NAMES.size();
  }

  @Test
  void whatDependsOnWhenAnInitialiserRunsIsNamedOrRefused() {
    assertPassesWithGap("'ready'", () -> assertTrue(Plugin.DICE < 6 && Settings.ready));
    assertPassesWithGap("random number", () -> assertTrue(Plugin.DICE < 6));
    assertRefuses(
        "after the run has changed it",
        () -> {
          Settings.NAMES.add("a");
          assertEquals(1, Counter.NAMES);
        });
  }

  static final class Dials {
    static final AtomicInteger BOXED = new AtomicInteger();
    static final AtomicInteger USERS = new AtomicInteger();
    static int plain;
    static int unread;
  }

  static final class Reading {
    static final int SUM = Dials.plain + Dials.BOXED.get();
  }

  static final class User {
    static final int NUMBER = Dials.USERS.incrementAndGet();
  }

  @Test
  void anInitialiserThatUsesWhatARunChangesIsNamed() {
    assertPassesWithGap("read 'plain'", () -> Dials.plain = Reading.SUM + 1);
    assertPassesWithGap("read 'value'", () -> Dials.BOXED.set(Reading.SUM + 1));
    assertPassesWithGap("set 'value'", () -> assertEquals(1, User.NUMBER));
    assertEquals(List.of(), new Simulator().run(() -> Dials.unread = Reading.SUM + 1).gaps());
  }

  static final class Launcher {
    static final Thread MAIN = Thread.currentThread();
    static final ThreadLocal<String> ROLE = new ThreadLocal<>();
    static final Thread IDLER = new Thread(LockSupport::park);

    static {
      ROLE.set("first");
      IDLER.setDaemon(true);
    }
  }

  @Test
  void theyRunOnTheFirstThread() {
    assertPasses(() -> assertSame(Thread.currentThread(), Launcher.MAIN));
    assertPasses(() -> assertEquals("first", Launcher.ROLE.get()));
  }

  @Test
  void aThreadThatOneMadeADaemonStaysOne() {
    assertPasses(() -> Launcher.IDLER.start());
  }

  /** The compiler warns of Unsafe's name, so these reach it through JCTools' field. */
  static final class Raw {
    static final long OWN = offset(Raw.class, "number");
    static final long JDKS = offset(String.class, "hash");

    int number = 7;

    @SuppressWarnings({"static", "StaticQualifiedUsingExpression"})
    static Object unsafe() throws ReflectiveOperationException {
      try {
        return UnsafeAccess.UNSAFE.getUnsafe();
      } catch (SecurityException denied) {
        Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        return field.get(null);
      }
    }

    static long offset(Class<?> type, String name) {
      try {
        return UnsafeAccess.UNSAFE.objectFieldOffset(type.getDeclaredField(name));
      } catch (NoSuchFieldException e) {
        throw new LinkageError(name, e);
      }
    }
  }

  @Test
  void unsafeIsFoundInTheUsualWay() {
    assertPasses(() -> assertSame(UnsafeAccess.UNSAFE, Raw.unsafe()));
  }

  @Test
  void aFieldOfTheJdksIsRefusedOnlyIfItsOffsetIsUsed() {
    assertPasses(() -> assertEquals(7, UnsafeAccess.UNSAFE.getInt(new Raw(), Raw.OWN)));
    assertRefuses("java.lang.String.hash", () -> UnsafeAccess.UNSAFE.getInt("", Raw.JDKS));
  }
}
