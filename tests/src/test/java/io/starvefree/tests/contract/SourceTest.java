package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Samples;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Source that compiles against the JDK's classes compiles against ours. */
class SourceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(write ? lock.writeLock() : lock.readLock()).lock();",
        "(write ? lock.upgradableReadLock() : lock.readLock()).lock();",
        "(write ? new StarveFreeLock() : lock.readLock()).lock();",
        "List.of(lock.writeLock(), lock.readLock()).forEach(Lock::lock);",
        "for (var side : List.of(lock.writeLock(), lock.readLock())) side.unlock();",
        "(write ? phases.writeLock() : phases.readLock()).lock();",
        "List.of(new TicketLock(), new McsLock()).forEach(Lock::lock);",
        "(write ? new TicketSemaphore(1) : new FlagSemaphore(1)).release();",
        "(write ? new FifoSemaphore(1) : new StarveFreeSemaphore(1)).release();",
        "(write ? new TurnstileReadWriteLock(null) : new EntryGateReadWriteLock(null)).readLock();",
        "new FifoSemaphore(1) { public boolean hasQueuedThread(Thread t) { return false; } };"
      })
  void compiles(String statement) throws IOException {
    String source =
        """
        import io.starvefree.core.protocol.*;
        import io.starvefree.park.*;
        import io.starvefree.spin.*;
        import java.util.List;
        import java.util.concurrent.locks.Lock;

        class User {
          void use(StarveFreeReadWriteLock lock, PhaseFairReadWriteLock phases, boolean write) {
        """
            + statement
            + "}}";
    Path file = Files.writeString(folder.resolve("User.java"), source);
    Jvm.compile(List.of("-proc:none", "-cp", Jvm.CLASS_PATH, file.toString()));
  }

  static Stream<Class<?>> extensible() {
    return Samples.classes().stream()
        .flatMap(type -> Stream.concat(Stream.of(type), Stream.of(type.getClasses())))
        .filter(type -> !Modifier.isFinal(type.getModifiers()) && counterpart(type) != null);
  }

  @ParameterizedTest
  @MethodSource("extensible")
  void aMethodIsFinalOnlyIfTheJdksIs(Class<?> type) {
    Set<String> extra = finalMethods(type);
    extra.removeAll(finalMethods(counterpart(type)));
    assertEquals(Set.of(), extra, type.getName());
  }

  private static Class<?> counterpart(Class<?> type) {
    if (CountingSemaphore.class.isAssignableFrom(type)) {
      return Semaphore.class;
    }
    if (ReadWriteLock.class.isAssignableFrom(type)) {
      return ReentrantReadWriteLock.class;
    }
    return switch (type.getSimpleName()) {
      case "ReadLock" -> ReentrantReadWriteLock.ReadLock.class;
      case "WriteLock" -> ReentrantReadWriteLock.WriteLock.class;
      default -> Lock.class.isAssignableFrom(type) ? ReentrantLock.class : null;
    };
  }

  private static Set<String> finalMethods(Class<?> type) {
    return Stream.<Class<?>>iterate(type, owner -> owner != null, Class::getSuperclass)
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(method -> Modifier.isFinal(method.getModifiers()))
        .filter(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .map(method -> method.getName() + Arrays.toString(method.getParameterTypes()))
        .collect(Collectors.toCollection(HashSet::new));
  }
}
