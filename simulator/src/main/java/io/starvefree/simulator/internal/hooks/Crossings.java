package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Program;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a real container into the program's kind, where the JDK's own code returns one, and the
 * program's into a real one, where that code takes one.
 */
public final class Crossings {
  private static final Packer REAL = new Containers();

  private Crossings() {}

  public static @Nullable Object inward(@Nullable Object real, String kind) {
    if (real == null) {
      return null;
    }
    // A stream's source is read later, and is as changeable as what the stream was made from.
    RealCall call = isLazy(kind) ? RealCall.on(real, false) : null;
    @Nullable Object[] parts = unpack(REAL, kind, real);
    for (Object part : parts) {
      if (part instanceof Map.Entry || part instanceof Map || part instanceof Iterable) {
        throw Actor.caller().run.refuse("a " + kind + " of the JDK's own containers");
      }
    }
    RealCall.end(call == null ? null : parts[0], call);
    return simulated().pack(kind, parts);
  }

  /** Whether it is a view of what it came from. Any other kind is copied at once. */
  public static boolean isLazy(String kind) {
    return kind.endsWith("Stream");
  }

  public static @Nullable Object outward(@Nullable Object own, String kind) {
    return own == null ? null : REAL.pack(kind, ArrayCalls.read(unpack(simulated(), kind, own)));
  }

  private static @Nullable Object[] unpack(Packer packer, String kind, Object whole) {
    @Nullable Object[] parts = packer.unpack(kind, whole);
    if (parts == null) {
      throw Actor.caller().run.refuse("a call into the JDK that passes or returns a " + kind);
    }
    return parts;
  }

  private static Packer simulated() {
    Program program = Actor.caller().run.program;
    try {
      return Class.forName(Containers.class.getName(), true, program.loader)
          .asSubclass(Packer.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error runIsOver) {
        throw runIsOver;
      }
      throw new LinkageError("cannot load the rewritten Containers", e);
    }
  }
}
