package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Run;
import io.starvefree.simulator.internal.run.Threads;
import io.starvefree.simulator.internal.run.Time;
import io.starvefree.simulator.internal.search.Subject;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test that is written with jcstress's annotations. Each run makes new states and a new result.
 */
public final class StressTest implements Subject {
  private static final int MAX_ACTORS = 4;

  private final Class<?> test;
  private final boolean terminates;

  /** What each thread runs. A termination test has its signal here too. */
  private final List<Method> actors;

  private final List<Method> arbiters;

  /** The test's class, then the other states and the result. */
  private final List<Class<?>> parts;

  private final @Nullable Class<?> result;
  private final List<Case> cases = new ArrayList<>();

  /** For an outcome that no other case matches. The last one without an id takes its place. */
  private Case otherwise = new Case("", Report.Grade.FORBIDDEN, "no @Outcome lists it");

  private record Case(String id, Report.Grade grade, String description) {
    boolean matches(String outcome) {
      try {
        return outcome.matches(id);
      } catch (PatternSyntaxException onlyText) {
        return false;
      }
    }
  }

  /** Throws {@link IllegalArgumentException} if the class is no such test. */
  public StressTest(Class<?> test) {
    this.test = test;
    terminates =
        Annotations.find(test, "JCStressTest")
            .filter(mark -> Annotations.value(mark, "value").toString().equals("Termination"))
            .isPresent();
    actors = new ArrayList<>(Annotations.methods(test, "Actor"));
    require(!actors.isEmpty(), "has no @Actor method");
    require(
        actors.size() <= MAX_ACTORS,
        "has " + actors.size() + " actors, and the limit is " + MAX_ACTORS);
    actors.addAll(terminates ? Annotations.methods(test, "Signal") : List.of());
    arbiters = Annotations.methods(test, "Arbiter");
    require(arbiters.size() <= 1, "has more than one @Arbiter");
    Set<Class<?>> types = new LinkedHashSet<>(List.of(test));
    Stream.concat(actors.stream(), arbiters.stream())
        .forEach(method -> types.addAll(List.of(method.getParameterTypes())));
    types.removeIf(type -> terminates && type == Thread.class);
    parts = List.copyOf(types);
    parts.forEach(this::requireConstructor);
    List<Class<?>> results =
        parts.stream().filter(type -> Annotations.find(type, "Result").isPresent()).toList();
    require(
        terminates || results.size() == 1,
        "needs one result parameter, such as II_Result, and has " + results.size());
    result = terminates ? null : results.get(0);
    for (Annotation outcome : Annotations.outcomes(test)) {
      Report.Grade grade =
          switch (Annotations.value(outcome, "expect").toString()) {
            case "ACCEPTABLE", "Acceptable" -> Report.Grade.ACCEPTABLE;
            case "ACCEPTABLE_INTERESTING", "Interesting" -> Report.Grade.INTERESTING;
            default -> Report.Grade.FORBIDDEN;
          };
      for (String id : (String[]) Annotations.value(outcome, "id")) {
        Case listed = new Case(id, grade, (String) Annotations.value(outcome, "desc"));
        if (id.isEmpty()) {
          otherwise = listed;
        } else {
          cases.add(listed);
        }
      }
    }
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(test.getName() + " " + otherwise);
    }
  }

  private void requireConstructor(Class<?> part) {
    require(
        !Modifier.isAbstract(part.getModifiers())
            && Arrays.stream(part.getDeclaredConstructors())
                .anyMatch(made -> made.getParameterCount() == 0),
        "needs a " + part.getName() + ", which cannot be constructed without arguments");
  }

  @Override
  public Run.Main prepare(World world) throws ReflectiveOperationException {
    List<Constructor<?>> constructors = new ArrayList<>();
    for (Class<?> part : parts) {
      constructors.add(world.versionOf(part.getName()).getDeclaredConstructor());
    }
    constructors.forEach(constructor -> constructor.setAccessible(true));
    Map<Method, Method> copies = new HashMap<>();
    for (Method method : Stream.concat(actors.stream(), arbiters.stream()).toList()) {
      Class<?>[] parameters =
          Arrays.stream(method.getParameterTypes())
              .map(
                  type ->
                      parts.contains(type)
                          ? constructors.get(parts.indexOf(type)).getDeclaringClass()
                          : type)
              .toArray(Class<?>[]::new);
      Method copy =
          constructors.get(0).getDeclaringClass().getDeclaredMethod(method.getName(), parameters);
      copy.setAccessible(true);
      copies.put(method, copy);
    }
    return self -> play(self, constructors, copies);
  }

  private String play(Actor self, List<Constructor<?>> constructors, Map<Method, Method> copies)
      throws ReflectiveOperationException, InterruptedException {
    List<Object> objects = new ArrayList<>();
    for (Constructor<?> constructor : constructors) {
      objects.add(constructor.newInstance());
    }
    Threads threads = self.run.threads;
    List<Thread> made = actors.stream().map(actor -> new Thread(actor.getName())).toList();
    objects.add(made.get(0));
    for (int i = 0; i < actors.size(); i++) {
      Method actor = actors.get(i);
      threads.start(self, made.get(i), () -> call(actor, copies, objects));
    }
    for (Thread thread : made) {
      threads.join(self, thread, Time.FOREVER);
    }
    for (Method arbiter : arbiters) {
      call(arbiter, copies, objects);
    }
    return result == null ? "TERMINATED" : objects.get(parts.indexOf(result)).toString();
  }

  /** The last object is the first actor's thread, which a signal may ask for. */
  private void call(Method method, Map<Method, Method> copies, List<Object> objects)
      throws ReflectiveOperationException {
    Object[] arguments =
        Arrays.stream(method.getParameterTypes())
            .map(type -> objects.get(parts.contains(type) ? parts.indexOf(type) : parts.size()))
            .toArray();
    Objects.requireNonNull(copies.get(method)).invoke(objects.get(0), arguments);
  }

  /** A termination test may list a hang or a throw among its outcomes. */
  @Override
  public Ending interpret(Ending ending) {
    String outcome =
        switch (ending.kind()) {
          case STUCK -> "STALE";
          case THREW -> "ERROR";
          default -> null;
        };
    return terminates && outcome != null && grade(outcome, 0).grade() != Report.Grade.FORBIDDEN
        ? new Ending(Ending.Kind.FINISHED, outcome)
        : ending;
  }

  /** An exact match comes first, then a regular expression, and then a case with no id. */
  @Override
  public Report.Outcome grade(String outcome, long runs) {
    Case found =
        Stream.<Predicate<Case>>of(
                known -> known.id.equals(outcome), known -> known.matches(outcome))
            .flatMap(rule -> cases.stream().filter(rule).limit(1))
            .findFirst()
            .orElse(otherwise);
    return new Report.Outcome(outcome, runs, found.grade, found.description);
  }
}
