package io.starvefree.tests.hostile;

import io.starvefree.park.StarveFreeLock;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.Set;

/** The selections from {@link Primitives} that these tests run on. */
final class Samples {
  static final String EACH = "io.starvefree.tests.hostile.Samples#each";
  static final String WITH_CONDITIONS = "io.starvefree.tests.hostile.Samples#withConditions";

  /** Between them, these use every part that the protocols share. */
  private static final Set<String> PROTOCOLS =
      Set.of("WriterPreference on TicketSemaphore", "SplitCounter on FifoSemaphore");

  private Samples() {}

  /** Every primitive of spin and park, and two of the protocols. */
  static List<Primitive> each() {
    return Primitives.where(p -> p.kind() != Kind.PROTOCOL || PROTOCOLS.contains(p.name()));
  }

  static List<Primitive> withConditions() {
    return Primitives.where(p -> p.kind().isReentrant());
  }

  /** The classes of spin and park, without the subclasses that tests make. */
  static List<Class<?>> classes() {
    return Primitives.where(p -> p.kind() != Kind.PROTOCOL).stream()
        .<Class<?>>map(p -> p.factory().get().getClass())
        .filter(type -> !type.getProtectionDomain().equals(Samples.class.getProtectionDomain()))
        .distinct()
        .toList();
  }

  static boolean parks(Class<?> type) {
    return type.getPackageName().equals(StarveFreeLock.class.getPackageName());
  }
}
