package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Copies;
import io.starvefree.simulator.internal.run.Program;
import java.lang.reflect.Array;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the copies ask of the JDK's internals. Each method replaces the one of its name. Where that
 * belongs to an object from {@code SharedSecrets}, the object is null.
 */
@SuppressWarnings("UnusedVariable") // The parameters are the replaced method's.
public final class SimulatedInternals {
  private SimulatedInternals() {}

  /** For {@code SharedThreadContainer}. */
  public static final class Container {
    private Container() {}

    public static Container create(String name) {
      return new Container();
    }

    public void start(Thread thread) {
      ThreadCalls.start(thread);
    }

    public void close() {}
  }

  /** For {@code GetBooleanAction}, by which sorting reads a system property. */
  public record BooleanProperty(String name) implements PrivilegedAction<Boolean> {
    @Override
    public Boolean run() {
      return Boolean.getBoolean(name);
    }
  }

  public static @Nullable Object getJavaLangAccess() {
    return null;
  }

  public static Thread currentCarrierThread(@Nullable Object access) {
    return ThreadCalls.currentThread();
  }

  public static Enum<?> @Nullable [] getEnumConstantsShared(
      @Nullable Object access, Class<?> type) {
    return (Enum<?>[]) type.getEnumConstants();
  }

  public static String join(
      @Nullable Object access,
      String prefix,
      String suffix,
      String delimiter,
      String[] elements,
      int size) {
    return prefix + String.join(delimiter, Arrays.copyOf(ArrayCalls.read(elements), size)) + suffix;
  }

  public static @Nullable Object getJavaObjectInputStreamAccess() {
    return null;
  }

  public static void checkArray(@Nullable Object access, Object in, Class<?> type, int length) {}

  public static @Nullable Object getJavaUtilConcurrentTLRAccess() {
    return null;
  }

  public static int getThreadLocalRandomProbe(@Nullable Object access) {
    return SimulatedRandom.getProbe();
  }

  public static int advanceThreadLocalRandomProbe(@Nullable Object access, int probe) {
    return SimulatedRandom.advanceProbe(probe);
  }

  public static void setJavaUtilCollectionAccess(Object access) {
    Actor.caller().run.program.collectionAccess = access;
  }

  public static @Nullable Object getJavaUtilCollectionAccess() throws ClassNotFoundException {
    Program program = Actor.caller().run.program;
    Class.forName(Copies.PREFIX + "java.util.ImmutableCollections$Access", true, program.loader);
    return program.collectionAccess;
  }

  /** Takes offsets as {@code Unsafe} does, and gives the first index that differs, or else -1. */
  public static int vectorizedMismatch(
      Object one, long offset, Object other, long otherOffset, int length, int logScale) {
    Object left = ArrayCalls.read(one, (int) ((offset - Handles.ARRAY_BASE) >> logScale), length);
    Object right =
        ArrayCalls.read(other, (int) ((otherOffset - Handles.ARRAY_BASE) >> logScale), length);
    return IntStream.range(0, length)
        .filter(index -> !Array.get(left, index).equals(Array.get(right, index)))
        .findFirst()
        .orElse(-1);
  }

  /** Fixes the order of {@code Set.of} and {@code Map.of}, so that a seed replays it. */
  public static long getRandomSeedForDumping() {
    return 1;
  }

  public static void initializeFromArchive(Class<?> type) {}
}
