package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Code written for the JDK's classes compiles against ours, and sees what it saw. */
class DropInTest {
  private static final Map<Class<?>, Class<?>> OURS =
      Map.of(
          ReentrantReadWriteLock.class, StarveFreeReadWriteLock.class,
          ReentrantReadWriteLock.ReadLock.class, StarveFreeReadWriteLock.ReadLock.class,
          ReentrantReadWriteLock.WriteLock.class, StarveFreeReadWriteLock.WriteLock.class,
          ReentrantLock.class, StarveFreeLock.class,
          Semaphore.class, StarveFreeSemaphore.class);

  @AutoClose private final Cast cast = new Cast();

  static Stream<Arguments> pairs() {
    return Stream.concat(
        OURS.entrySet().stream().map(pair -> arguments(pair.getKey(), pair.getValue())),
        Stream.of(arguments(Semaphore.class, FifoSemaphore.class)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pairs")
  void everyPublicAndProtectedMemberIsThere(Class<?> jdk, Class<?> ours) {
    Set<String> missing = members(jdk);
    missing.removeAll(members(ours));
    // It is always in arrival order, so it has nothing to do with a fairness flag.
    assertEquals(
        ours == FifoSemaphore.class ? Set.of("public new[int, boolean] throws []") : Set.of(),
        missing);
    assertFalse(Modifier.isFinal(ours.getModifiers()));
    for (Class<?> type : jdk.getInterfaces()) {
      assertTrue(type.isAssignableFrom(ours), type::getName);
    }
  }

  @Test
  void aSemaphoresMethodsCanBeCalledByReflection() throws Exception {
    for (Object semaphore : List.of(new FifoSemaphore(1), new StarveFreeSemaphore(1))) {
      for (Method method : semaphore.getClass().getMethods()) {
        assertTrue(
            method.canAccess(Modifier.isStatic(method.getModifiers()) ? null : semaphore),
            method::toString);
      }
    }
  }

  @Test
  void aReadWriteLockPrintsItsStateAsTheJdkDoes() {
    List<ReadWriteLock> locks =
        List.of(new ReentrantReadWriteLock(), new StarveFreeReadWriteLock());
    for (int step = 0; step < 3; step++) {
      assertSameState(locks.get(0), locks.get(1));
      assertSameState(locks.get(0).readLock(), locks.get(1).readLock());
      assertSameState(locks.get(0).writeLock(), locks.get(1).writeLock());
      locks.forEach(lock -> lock.writeLock().lock());
      locks.forEach(lock -> lock.readLock().lock());
    }
  }

  @Test
  void aMutexAndASemaphorePrintTheirStateAsTheJdkDoes() {
    ReentrantLock jdk = new ReentrantLock();
    StarveFreeLock ours = new StarveFreeLock();
    assertSameState(jdk, ours);
    assertTrue(jdk.tryLock() && ours.tryLock());
    assertSameState(jdk, ours);
    assertSameState(new Semaphore(-3), new FifoSemaphore(-3));
    assertSameState(new Semaphore(-3), new StarveFreeSemaphore(-3));
  }

  @Test
  void theViewsAreStableAndKnowTheirHolder() {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    assertSame(lock.readLock(), lock.readLock());
    assertSame(lock.writeLock(), lock.writeLock());
    assertSame(lock.upgradableReadLock(), lock.upgradableReadLock());
    assertTrue(lock.writeLock().tryLock());
    assertTrue(lock.writeLock().tryLock());
    assertEquals(2, lock.writeLock().getHoldCount());
    assertTrue(lock.writeLock().isHeldByCurrentThread());
    Actor other = cast.actor("other");
    assertEquals(0, other.call(lock.writeLock()::getHoldCount));
    assertFalse(other.call(lock.writeLock()::isHeldByCurrentThread));
    assertThrows(UnsupportedOperationException.class, lock.readLock()::newCondition);
    assertThrows(NullPointerException.class, () -> lock.hasQueuedThread(null));
    assertThrows(NullPointerException.class, () -> new StarveFreeLock().hasQueuedThread(null));
  }

  @Test
  void aSubclassCanReplaceAViewAndSeeTheLine() {
    Audited lock = new Audited();
    Actor reader = cast.actor("reader");
    Actor writer = cast.actor("writer");
    assertTrue(lock.writeLock().tryLock());
    Pending<?> read = reader.start(lock.readLock()::lock).parked();
    Pending<?> write = writer.startCall(() -> lock.writeLock().tryLock(1, HOURS)).parked();
    assertEquals(
        List.of(
            List.of(Thread.currentThread()), List.of(reader.thread()), List.of(writer.thread())),
        lock.ownerReadersAndWriters());
    lock.writeLock().unlock();
    read.get();
    reader.run(lock.readLock()::unlock);
    write.get();
    assertEquals(1, lock.reads.get());
  }

  @SuppressWarnings("serial")
  private static final class Audited extends StarveFreeReadWriteLock {
    final AtomicInteger reads = new AtomicInteger();
    private final ReadLock counting =
        new ReadLock(this) {
          @Override
          public void lock() {
            super.lock();
            reads.incrementAndGet();
          }
        };

    @Override
    public ReadLock readLock() {
      return counting;
    }

    List<List<Thread>> ownerReadersAndWriters() {
      return List.of(
          List.of(getOwner()),
          List.copyOf(getQueuedReaderThreads()),
          List.copyOf(getQueuedWriterThreads()));
    }
  }

  private static void assertSameState(Object jdk, Object ours) {
    String identity = ours.getClass().getName() + "@" + Integer.toHexString(ours.hashCode());
    assertEquals(identity + jdk.toString().substring(jdk.toString().indexOf('[')), ours.toString());
  }

  /** Describes each member once for every way in which it can be used. */
  private static Set<String> members(Class<?> type) {
    List<Executable> members = new ArrayList<>(Arrays.asList(type.getDeclaredConstructors()));
    for (Class<?> each = type; each != Object.class; each = each.getSuperclass()) {
      members.addAll(Arrays.asList(each.getDeclaredMethods()));
    }
    Set<String> descriptions = new TreeSet<>();
    for (Executable member : members) {
      int modifiers = member.getModifiers();
      String signature = signature(member);
      if (Modifier.isPublic(modifiers)) {
        descriptions.add("public " + signature);
      }
      boolean visible = Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
      if (visible && member instanceof Method && !Modifier.isFinal(modifiers)) {
        descriptions.add("overridable " + signature);
      } else if (Modifier.isProtected(modifiers)) {
        descriptions.add("protected " + signature);
      }
    }
    return descriptions;
  }

  private static String signature(Executable member) {
    String name =
        member instanceof Method method
            ? ourName(method.getReturnType()) + " " + method.getName()
            : "new";
    return name
        + Stream.of(member.getParameterTypes()).map(DropInTest::ourName).toList()
        + " throws "
        + Arrays.toString(member.getExceptionTypes());
  }

  private static String ourName(Class<?> type) {
    return OURS.getOrDefault(type, type).getName();
  }
}
