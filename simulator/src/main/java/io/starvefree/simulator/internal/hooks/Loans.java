package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is handed to the JDK's own code, which is not rewritten and so takes one step.
 *
 * <p>An array's elements are read before the call, and those that it changes are written after it.
 * Any other object that can change is as good as modelled while its uses are ordered, and is
 * refused as soon as they race.
 */
public final class Loans {
  /** These never change, keep what changes safe, or only add methods to a subclass's fields. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "java\\.lang\\.(?!StringBu)[\\w$]+|java\\.lang\\.(ref|reflect|invoke)\\..*|java\\.(time|math)\\..*"
              + "|java\\.util\\.(ImmutableCollections|Collections\\$(Empty|Singleton)|Abstract|Optional|Locale).*"
              + "|java\\.util\\.(regex\\.Pattern|UUID|KeyValueHolder|concurrent\\.TimeUnit)"
              + "|java\\.io\\.PrintStream|sun\\.nio\\.cs\\..*|io\\.starvefree\\.simulator\\..*");

  private static final ClassValue<Boolean> OPAQUE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          ClassLoader simulated = Actor.caller().run.program.loader;
          Class<?> base = type;
          while (base.getClassLoader() == simulated) {
            base = base.getSuperclass();
          }
          return !base.isHidden()
              && !Throwable.class.isAssignableFrom(base)
              && !HARMLESS.matcher(base.getName()).matches();
        }
      };

  private Loans() {}

  public static void use(@Nullable Object object, boolean writes) {
    Actor self = Actor.inModel();
    if (self != null
        && object != null
        && !object.getClass().isArray()
        && OPAQUE.get(object.getClass())) {
      self.run.heap.use(self, object, writes);
    }
  }

  public static void keep(@Nullable Object referent) {
    Actor self = Actor.inModel();
    if (self != null && referent != null) {
      self.run.heap.keep(referent);
    }
  }

  /** Returns a copy of what the call will find in the array, for {@link #takeBack}. */
  public static @Nullable Object lend(@Nullable Object array) {
    Actor self = Actor.inModel();
    if (self == null || array == null || !array.getClass().isArray()) {
      return null;
    }
    Heap heap = self.run.heap;
    Variable elements = self.run.program.elementsOf(array);
    heap.noteLoan(self, array, elements);
    Map<Location, @Nullable Object> seen = new LinkedHashMap<>();
    for (Location at : heap.elementsOf(array)) {
      seen.put(at, heap.access(self, at, Access.PLAIN_READ, null, null).value());
    }
    seen.forEach(Location::show);
    int length = Array.getLength(array);
    Object copy = Array.newInstance(elements.type, length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  public static void takeBack(Object array, @Nullable Object copy) {
    Actor self = Actor.inModel();
    if (self == null || copy == null) {
      return;
    }
    Heap heap = self.run.heap;
    Variable elements = self.run.program.elementsOf(array);
    Map<Integer, @Nullable Object> changes = new LinkedHashMap<>();
    for (int index = 0; index < Array.getLength(array); index++) {
      Object before = elements.load(copy, index);
      Object now = elements.load(array, index);
      if (!elements.same(before, now)) {
        changes.put(index, now);
        elements.store(array, index, before);
      }
    }
    heap.elementsOf(array).forEach(at -> at.show(at.newest().value));
    changes.forEach(
        (index, value) ->
            heap.access(
                self, heap.locate(array, elements, index), Access.PLAIN_WRITE, null, value));
  }
}
