package io.starvefree.simulator.internal.subjects;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reads jcstress's annotations by name, so that the simulator need not depend on jcstress. */
final class Annotations {
  private static final String PACKAGE = "org.openjdk.jcstress.annotations.";

  private Annotations() {}

  static Optional<Annotation> find(AnnotatedElement element, String name) {
    return Arrays.stream(element.getAnnotations())
        .filter(annotation -> annotation.annotationType().getName().equals(PACKAGE + name))
        .findFirst();
  }

  static Object value(Annotation annotation, String member) {
    try {
      return annotation.annotationType().getMethod(member).invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot read " + annotation, e);
    }
  }

  /** The methods with an annotation, in the order of their names. */
  static List<Method> methods(Class<?> test, String name) {
    return Arrays.stream(test.getDeclaredMethods())
        .filter(method -> !method.isBridge() && find(method, name).isPresent())
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  /** The test's own {@code Outcome} annotations, after those that it takes from another class. */
  static List<Annotation> outcomes(Class<?> test) {
    List<Annotation> all = new ArrayList<>();
    find(test, "JCStressMeta")
        .ifPresent(meta -> all.addAll(outcomesOn((Class<?>) value(meta, "value"))));
    all.addAll(outcomesOn(test));
    return all;
  }

  /**
   * One annotation and several are stored apart, and each form is inherited by itself. So a class
   * can have both, and jcstress then takes the several first.
   */
  private static List<Annotation> outcomesOn(Class<?> type) {
    List<Annotation> all = new ArrayList<>();
    find(type, "Outcome$Outcomes")
        .ifPresent(several -> all.addAll(List.of((Annotation[]) value(several, "value"))));
    find(type, "Outcome").ifPresent(all::add);
    return all;
  }
}
