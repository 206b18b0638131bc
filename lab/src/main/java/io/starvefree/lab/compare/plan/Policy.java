package io.starvefree.lab.compare.plan;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockNames;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One policy, as a lock of each kind: the values of {@code --policies}. */
public enum Policy {
  DEFAULT("default", kind -> ours(kind)),
  THROUGHPUT("throughput", kind -> ours(kind) + "-throughput"),
  FAIR("JDK fair", Kind::fairPeer),
  UNFAIR("JDK unfair", Kind::unfairPeer);

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> locks;

  Policy(String title, Function<Kind, String> lock) {
    this.title = title;
    this.locks = Arrays.stream(Kind.values()).map(lock).toList();
  }

  private static String ours(Kind kind) {
    return switch (kind) {
      case READ_WRITE -> "starvefree";
      case MUTEX -> "starvefree-mutex";
      case SEMAPHORE -> "starvefree-semaphore";
    };
  }

  public List<String> locks() {
    return locks;
  }

  /** Names the policy of a lock. A lock of no policy stands for itself. */
  public static String titleOf(String lock) {
    if (lock.endsWith(LockNames.WATCHED)) {
      return titleOf(lock.replace(LockNames.WATCHED, "")) + ", watched";
    }
    return Arrays.stream(values())
        .filter(policy -> policy.locks.contains(lock))
        .map(policy -> policy.title)
        .findFirst()
        .orElse(lock);
  }
}
