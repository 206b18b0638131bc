package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Operation;
import io.starvefree.simulator.internal.memory.Variable;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a run's data races are faults: those on guarded data, those on a collection that
 * is not thread-safe, and on request all others that the program's own code takes part in.
 */
final class Races {
  private static final String UTIL = Copies.PREFIX + "java.util.";

  /** The faults so far, by what was raced on. */
  final Map<String, String> found = new LinkedHashMap<>();

  boolean reportsAll;
  boolean allowsCollections;

  private final Run run;

  /** For an array or a collection that a guarded field leads to: that field. */
  private final IdentityHashMap<Object, String> guards = new IdentityHashMap<>(0);

  /** For an array or an atomic variable: the first field that it was found in. */
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>(0);

  private final Set<Location> reported = new HashSet<>();

  Races(Run run) {
    this.run = run;
  }

  Optional<Ending> first() {
    return found.values().stream().findFirst().map(text -> new Ending(Ending.Kind.RACED, text));
  }

  /** Notes a reference that was read from a location, or written there. */
  void found(Location at, @Nullable Object value) {
    found(at.owner, at.variable.name, value);
    if (at.variable.isGuarded()) {
      guard(value, at.variable.name);
    }
  }

  void found(@Nullable Object owner, String field, @Nullable Object value) {
    if (value != null && isHolder(value)) {
      String name = owner != null && isHolder(owner) ? names.get(owner) : field;
      if (name != null) {
        names.putIfAbsent(value, name);
      }
    }
    String guard = guards.isEmpty() ? null : guards.get(owner);
    if (guard != null) {
      guard(value, guard);
    }
  }

  void guard(@Nullable Object value, String field) {
    if (value != null && (value.getClass().isArray() || isOfACollection(value.getClass()))) {
      guards.putIfAbsent(value, field);
    }
  }

  private static boolean isHolder(Object object) {
    return object.getClass().isArray()
        || object.getClass().getName().startsWith(UTIL + "concurrent.atomic.Atomic");
  }

  private static boolean isOfACollection(@Nullable Class<?> type) {
    return type != null
        && type.getName().startsWith(UTIL)
        && !type.getName().startsWith(UTIL + "concurrent.");
  }

  /** A field that only caches a view, as {@code keySet} does, may be raced on. */
  private static boolean isCollectionState(Variable variable) {
    return isOfACollection(variable.declarer())
        && variable.staticOwner() == null
        && !Iterable.class.isAssignableFrom(variable.type)
        && !(variable.type.isInterface() && isOfACollection(variable.type));
  }

  /** A name that is the same in every run, and for all of an array's elements. */
  String nameOf(Location at) {
    Class<?> declarer = at.variable.declarer();
    if (at.owner.getClass().isArray()) {
      return names.getOrDefault(at.owner, at.variable.type.getSimpleName()) + "[]";
    }
    if (declarer == null) {
      return at.variable.name;
    }
    String type = declarer.getName().replaceFirst(".*(\\.|\\$(?=\\D))", "");
    return names.getOrDefault(at.owner, type + "." + at.variable.name);
  }

  /** Hears of a data race. Unless all are wanted, the first that is a fault ends the run. */
  void check(Actor self, Location at, Access access, Actor rival) {
    boolean isState = isCollectionState(at.variable);
    if (at.variable.isTrusted() || (!isState && isOfACollection(at.variable.declarer()))) {
      return;
    }
    boolean isGuarded = at.variable.isGuarded() || guards.containsKey(at.owner);
    if (!(isGuarded || reportsAll || (isState && !allowsCollections)) || reported.contains(at)) {
      return;
    }
    Stacks.Call call = Stacks.call();
    if (call.isConcurrent() && !isGuarded) {
      return;
    }
    reported.add(at);
    String subject = subject(at, isState, call);
    boolean onlyReads = access.operation() == Operation.GET;
    String earlier = run.trace == null ? "" : run.trace.sourceOfLast(rival, at, onlyReads);
    found.putIfAbsent(
        subject,
        "a race on %s: %s's %s%s is not ordered after %s's %s%s"
            .formatted(
                subject,
                self.name,
                access,
                place(call.line()),
                rival.name,
                onlyReads ? "write" : "access",
                place(earlier)));
    if (!reportsAll) {
      throw run.stop(first().orElseThrow());
    }
  }

  private String subject(Location at, boolean isState, Stacks.Call call) {
    if (at.variable.isGuarded()) {
      return "the guarded field '" + at.variable.name + "'";
    }
    if (guards.containsKey(at.owner)) {
      return "the elements of the guarded field '" + guards.get(at.owner) + "'";
    }
    // A collection's own array is reached only through it, but one of the program's is named.
    boolean isInside = isState || !call.library().matches("|.*\\.(Arrays|Atomic\\w+)");
    return isInside && !call.library().isEmpty()
        ? "a " + call.library() + ", which is not thread-safe"
        : "'" + nameOf(at) + "'";
  }

  private static String place(String line) {
    return line.isEmpty() ? "" : " at " + line;
  }
}
