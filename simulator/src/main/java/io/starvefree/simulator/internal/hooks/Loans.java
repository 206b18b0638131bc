package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Values;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Objects that are handed to the JDK's own code, which is not rewritten and so takes one step. One
 * of the JDK's that can change is as good as modelled while its uses are ordered, and is refused as
 * soon as they race.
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

  /** Notes that a call on an object, or with it, gave another. A view shares its source's races. */
  public static void gave(@Nullable Object result, @Nullable Object source, boolean isView) {
    Actor self = Actor.inModel();
    if (self != null && result != null && source != null) {
      self.view.follow(source, result, null);
      if (isView) {
        self.run.heap.noteView(result, source);
      }
    }
  }

  /** Follows {@code Object.clone}, and copies each field again, this time in the model. */
  public static void cloned(Object copy, Object original) {
    Actor self = Actor.inModel();
    if (self == null) {
      return;
    }
    Heap heap = self.run.heap;
    for (Variable field : self.run.program.changeableFields(original.getClass())) {
      Object value =
          heap.access(self, heap.locate(original, field, 0), Access.PLAIN_READ, null, null).value();
      field.store(copy, 0, field.type.isPrimitive() ? Values.convert(0, field.type) : null);
      heap.access(self, heap.locate(copy, field, 0), Access.PLAIN_WRITE, null, value);
    }
  }
}
