package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Variable;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What outlasts a run: the loaded classes' variables, and what their static initialisers have made.
 */
public final class Program {
  /** Each run's first thread, on which the static initialisers seem to have run too. */
  public final Thread main = new Thread("main");

  public final IdentityHashMap<Object, @Nullable Object> initialiserLocals =
      new IdentityHashMap<>();

  /** The identity hash codes that static initialisers have asked for. */
  public final IdentityHashMap<Object, Integer> hashCodes = new IdentityHashMap<>();

  public final IdentityHashMap<VarHandle, Variable> handles = new IdentityHashMap<>();

  /** The fields whose offsets {@code Unsafe} has given out. An offset is a place in this list. */
  public final List<Field> offsets = new ArrayList<>();

  public final ClassLoader loader;
  public final Initialisers initialisers = new Initialisers(this);
  public final RealObjects realObjects;

  /** The silent loggers that the program has been given, by name. */
  public final Map<String, Object> loggers = new HashMap<>();

  /** What the copy of the immutable collections shares with the copy of the streams. */
  public @Nullable Object collectionAccess;

  /** The gaps in the model that static initialisers have met, and that so affect every run. */
  final Map<Gap, String> gaps = new EnumMap<>(Gap.class);

  /** What static initialisers have said of whether their threads are daemons. */
  final IdentityHashMap<Thread, Boolean> daemons = new IdentityHashMap<>(0);

  /** How many threads they have made without a name. */
  int unnamedThreads;

  private final Predicate<Field> isGuarded;
  private final int processors;
  private boolean countedProcessors;

  private final Map<String, Variable> byKey = new HashMap<>();
  private final Map<Field, Variable> byField = new HashMap<>();
  private final Map<Class<?>, Variable> byArrayType = new HashMap<>();

  public Program(ClassLoader loader, Predicate<Field> isGuarded, int processors) {
    this.loader = loader;
    this.isGuarded = isGuarded;
    this.processors = processors;
    realObjects = new RealObjects(loader);
  }

  /**
   * Finds a field by its class's binary name, a dot and its own name, and initialises the class.
   */
  public Variable field(String key) {
    Variable known = byKey.get(key);
    if (known == null) {
      int dot = key.lastIndexOf('.');
      try {
        known = field(Class.forName(key.substring(0, dot), false, loader), key.substring(dot + 1));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot find " + key, e);
      }
      initialise(known);
      byKey.put(key, known);
    }
    return known;
  }

  /** Finds a field that a class declares or inherits. */
  public Variable field(Class<?> owner, String name) throws NoSuchFieldException {
    return field(find(owner, name));
  }

  public static Field find(Class<?> owner, String name) throws NoSuchFieldException {
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    throw new NoSuchFieldException(name);
  }

  public Variable field(Field field) {
    if (field.getDeclaringClass().getClassLoader() != loader) {
      throw Actor.caller().run.refuse("the field " + field);
    }
    return byField.computeIfAbsent(field, found -> Variable.of(found, isGuarded.test(found)));
  }

  /** Initialises the class of a static field, so that no access to it has to. */
  public void initialise(Variable variable) {
    Class<?> owner = variable.staticOwner();
    if (owner != null) {
      variable.load(owner, 0);
    }
  }

  /** The fields of an object that are the program's, and are final or else are not. */
  public List<Variable> fieldsOf(Class<?> owner, boolean areFinal) {
    List<Variable> fields = new ArrayList<>();
    for (Class<?> type = owner; type.getClassLoader() == loader; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.FINAL))
            == (areFinal ? Modifier.FINAL : 0)) {
          fields.add(field(field));
        }
      }
    }
    return fields;
  }

  public Variable elementsOf(Object array) {
    return byArrayType.computeIfAbsent(array.getClass(), Variable::elementsOf);
  }

  /** The number of processors that the program is told of. */
  public int processors() {
    countedProcessors = true;
    return processors;
  }

  public boolean hasCountedProcessors() {
    return countedProcessors;
  }
}
