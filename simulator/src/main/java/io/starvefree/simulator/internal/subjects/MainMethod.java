package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Run;
import io.starvefree.simulator.internal.search.Subject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A whole program, which is started as Java 25 starts one (JLS 12.1.4), with no arguments. */
public final class MainMethod implements Subject {
  private final Class<?> program;

  /** Throws {@link IllegalArgumentException} if the class cannot be started. */
  public MainMethod(Class<?> program) {
    this.program = program;
    if (!Modifier.isStatic(mainOf(program).getModifiers())) {
      constructorOf(program);
    }
  }

  @Override
  public Run.Main prepare(World world) throws ReflectiveOperationException {
    Class<?> copy = world.versionOf(program.getName());
    Method main = mainOf(copy);
    main.setAccessible(true);
    Constructor<?> maker = Modifier.isStatic(main.getModifiers()) ? null : constructorOf(copy);
    if (maker != null) {
      maker.setAccessible(true);
    }
    return self -> {
      // The launcher initialises the named class, even if another one declares its main method.
      Class.forName(copy.getName(), true, world);
      Object[] arguments =
          main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]};
      main.invoke(maker == null ? null : maker.newInstance(), arguments);
      return "";
    };
  }

  @Override
  public boolean hasOutcomes() {
    return false;
  }

  private static Method mainOf(Class<?> program) {
    return find(program, String[].class)
        .or(() -> find(program))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    program.getName()
                        + " has no method void main(String[]) or void main() that is not private"));
  }

  private static Optional<Method> find(Class<?> program, Class<?>... parameters) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> type = program; type != null; type = type.getSuperclass()) {
      methods.addAll(List.of(type.getDeclaredMethods()));
    }
    // The public methods add the interfaces' defaults.
    return Stream.concat(methods.stream(), Arrays.stream(program.getMethods()))
        .filter(method -> method.getName().equals("main") && method.getReturnType() == void.class)
        .filter(method -> !Modifier.isPrivate(method.getModifiers()))
        .filter(method -> Arrays.equals(method.getParameterTypes(), parameters))
        .findFirst();
  }

  private static Constructor<?> constructorOf(Class<?> program) {
    return Arrays.stream(program.getDeclaredConstructors())
        .filter(made -> made.getParameterCount() == 0 && !Modifier.isPrivate(made.getModifiers()))
        .filter(made -> !Modifier.isAbstract(program.getModifiers()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    program.getName()
                        + " cannot be constructed without arguments, and its main is not static"));
  }
}
