package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Operation;
import io.starvefree.simulator.internal.memory.Values;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import io.starvefree.simulator.internal.run.Program;
import io.starvefree.simulator.internal.run.Run;
import java.lang.invoke.VarHandle;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Accesses through a {@code VarHandle} or either of the JDK's two {@code Unsafe} classes. */
public final class Handles {
  /** Stands for the name of a method that the caller has no right to. */
  public static final String DENIED = "denied";

  static final int ARRAY_BASE = 16;

  private static final Pattern TYPED =
      Pattern.compile(
          "(\\w+?)(Int|Long|Reference|Object|Boolean|Byte|Short|Char|Float|Double)(\\w*)");

  private static final Map<String, Optional<Typed>> UNSAFE_METHODS = new ConcurrentHashMap<>();

  /** An access, and the type of variable that it is for. */
  private record Typed(Access access, String type) {}

  private Handles() {}

  /** Stands for an access method of {@code VarHandle}. */
  public static @Nullable Object varHandle(
      VarHandle handle, @Nullable Object[] args, String method) {
    Run run = Actor.caller().run;
    Access access = Objects.requireNonNull(Access.named(method));
    Variable field = run.program.handles.get(handle);
    List<Class<?>> coordinates = handle.coordinateTypes();
    if (field == null
        && (coordinates.size() != 2 || coordinates.get(0).getComponentType() != handle.varType())) {
      throw run.refuse("a VarHandle that is for neither a field nor an array's elements");
    }
    if (args.length != coordinates.size() + access.operation().values) {
      throw new WrongMethodTypeException(method + " was given " + args.length + " arguments");
    }
    Object owner =
        field == null || field.staticOwner() == null
            ? coordinates.get(0).cast(args[0])
            : field.staticOwner();
    Objects.requireNonNull(owner);
    return field == null
        ? element(owner, Values.toInt(args[1]), access, args)
        : access(owner, field, 0, access, args);
  }

  /** Stands for any method of {@code Unsafe}. */
  public static @Nullable Object unsafe(@Nullable Object[] args, String method)
      throws NoSuchFieldException {
    Run run = Actor.caller().run;
    switch (method) {
      case "getUnsafe" -> {
        return Handles.class;
      }
      case DENIED -> throw new SecurityException("Unsafe");
      case "isBigEndian" -> {
        return false;
      }
      case "objectFieldOffset", "staticFieldOffset" -> {
        Object first = Objects.requireNonNull(args[0]);
        run.program.offsets.add(
            first instanceof Field field
                ? field
                : Program.find((Class<?>) first, String.valueOf(args[1])));
        return run.program.offsets.size() - 1;
      }
      case "staticFieldBase" -> {
        return ((Field) Objects.requireNonNull(args[0])).getDeclaringClass();
      }
      case "arrayBaseOffset" -> {
        return ARRAY_BASE;
      }
      case "arrayIndexScale" -> {
        return scaleOf(((Class<?>) Objects.requireNonNull(args[0])).getComponentType().getName());
      }
      case "loadFence" -> FenceCalls.acquireFence();
      case "storeFence" -> FenceCalls.releaseFence();
      case "fullFence" -> FenceCalls.fullFence();
      case "loadLoadFence" -> FenceCalls.loadLoadFence();
      case "storeStoreFence" -> FenceCalls.storeStoreFence();
      default -> {
        return atOffset(run, args, method);
      }
    }
    return null;
  }

  /** Stands for a constant of {@code Unsafe}, such as {@code ARRAY_INT_INDEX_SCALE}. */
  public static Object unsafeConstant(String name) {
    if (name.endsWith("_INDEX_SCALE")) {
      return scaleOf(name.split("_", -1)[1].toLowerCase(Locale.ROOT));
    }
    if (name.endsWith("_BASE_OFFSET")) {
      return ARRAY_BASE;
    }
    throw Actor.caller().run.refuse("Unsafe." + name);
  }

  private static int scaleOf(String element) {
    return switch (element) {
      case "boolean", "byte" -> 1;
      case "char", "short" -> 2;
      case "long", "double" -> 8;
      default -> 4;
    };
  }

  private static @Nullable Object atOffset(Run run, @Nullable Object[] args, String method) {
    Typed typed = UNSAFE_METHODS.computeIfAbsent(method, Handles::parse).orElse(null);
    if (typed == null || args.length != 2 + typed.access.operation().values || args[0] == null) {
      throw run.refuse("Unsafe." + method + (typed == null ? "" : " outside the heap"));
    }
    Object owner = Objects.requireNonNull(args[0]);
    long offset = Values.toLong(args[1]);
    if (owner.getClass().isArray()) {
      Class<?> element = owner.getClass().getComponentType();
      int scale = scaleOf(element.getName());
      if (isOfType(element, typed) && (offset - ARRAY_BASE) % scale == 0) {
        return element(owner, (int) ((offset - ARRAY_BASE) / scale), typed.access, args);
      }
    } else if (offset >= 0 && offset < run.program.offsets.size()) {
      Variable field = run.program.field(run.program.offsets.get((int) offset));
      if (isOfType(field.type, typed)) {
        return access(owner, field, 0, typed.access, args);
      }
    }
    throw run.refuse("Unsafe." + method + " on anything but a whole variable of that type");
  }

  private static boolean isOfType(Class<?> type, Typed typed) {
    return type.isPrimitive()
        ? type.getName().equalsIgnoreCase(typed.type)
        : typed.type.equals("Reference") || typed.type.equals("Object");
  }

  private static Optional<Typed> parse(String method) {
    Matcher parts = TYPED.matcher(method);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String verb =
        switch (parts.group(1)) {
          case "put" -> "set";
          case "putOrdered" -> "setRelease";
          case "compareAndSwap" -> "compareAndSet";
          default -> parts.group(1);
        };
    return Optional.ofNullable(Access.named(verb + parts.group(3)))
        .map(access -> new Typed(access, parts.group(2)));
  }

  private static @Nullable Object element(
      Object array, int index, Access access, @Nullable Object[] args) {
    if (index < 0 || index >= Array.getLength(array)) {
      throw new ArrayIndexOutOfBoundsException(index);
    }
    return access(array, Actor.caller().run.program.elementsOf(array), index, access, args);
  }

  /** The access's values are the last of the arguments. */
  private static @Nullable Object access(
      Object owner, Variable variable, int index, Access access, @Nullable Object[] args) {
    Operation operation = access.operation();
    Object operand =
        operation.values < 1 ? null : Values.convert(args[args.length - 1], variable.type);
    Object expected =
        operation.values < 2 ? null : Values.convert(args[args.length - 2], variable.type);
    Actor.caller().run.program.initialise(variable);
    Actor self = Actor.inModel();
    if (self != null) {
      Heap heap = self.run.heap;
      Effect effect =
          heap.access(self, heap.locate(owner, variable, index), access, expected, operand);
      Finals.followCaptures(self, effect.value());
      return operation.result(effect.value(), effect.made() != null);
    }
    Run run = Actor.caller().run;
    if (operation != Operation.SET) {
      run.program.initialisers.access(run, owner, variable, index, false);
    }
    Object old = variable.load(owner, index);
    boolean writes = operation.writesOver(variable, old, expected);
    if (writes) {
      run.program.initialisers.access(run, owner, variable, index, true);
      variable.store(owner, index, operation.apply(variable.type, old, operand));
    }
    return operation.result(old, writes);
  }
}
