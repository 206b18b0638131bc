package io.starvefree.tests.support;

import io.starvefree.park.StarveFreeLock;
import io.starvefree.tests.support.Primitive.Kind;
import java.util.List;
import java.util.Set;

/** The selections from {@link Primitives} that these tests run on. */
public final class Samples {
  public static final String EACH = "io.starvefree.tests.support.Samples#each";
  public static final String WITH_CONDITIONS = "io.starvefree.tests.support.Samples#withConditions";

  /** Between them, these use every part that the protocols share. */
  private static final Set<String> PROTOCOLS =
      Set.of("WriterPreference on TicketSemaphore", "SplitCounter on FifoSemaphore");

  private Samples() {}

  /** Every primitive of spin and park, and two of the protocols. */
  public static List<Primitive> each() {
    return Primitives.where(p -> p.kind() != Kind.PROTOCOL || PROTOCOLS.contains(p.name()));
  }

  public static List<Primitive> withConditions() {
    return Primitives.where(p -> p.kind().isReentrant());
  }

  /** The classes of spin and park, without the subclasses that tests make. */
  public static List<Class<?>> classes() {
    return Primitives.where(p -> p.kind() != Kind.PROTOCOL).stream()
        .<Class<?>>map(p -> p.factory().get().getClass())
        .filter(type -> !type.getProtectionDomain().equals(Samples.class.getProtectionDomain()))
        .distinct()
        .toList();
  }

  public static boolean parks(Class<?> type) {
    return type.getPackageName().equals(StarveFreeLock.class.getPackageName());
  }
}
