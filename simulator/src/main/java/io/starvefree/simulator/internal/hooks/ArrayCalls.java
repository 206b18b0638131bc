package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** What the JVM does to whole arrays, done in the model one element at a time. */
public final class ArrayCalls {
  private ArrayCalls() {}

  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    Actor self = Actor.inModel();
    System.arraycopy(source, 0, target, 0, 0); // Throws for a null, or for types that cannot fit.
    if (length < 0
        || from < 0
        || to < 0
        || length > Array.getLength(source) - from
        || length > Array.getLength(target) - to) {
      throw new ArrayIndexOutOfBoundsException("arraycopy: the range is out of bounds");
    }
    Object part = read(source, from, length);
    if (self == null) {
      System.arraycopy(part, 0, target, to, length);
      return;
    }
    Variable elements = self.run.program.elementsOf(target);
    for (int i = 0; i < length; i++) {
      Object value = elements.load(part, i);
      if (value != null && !elements.type.isPrimitive() && !elements.type.isInstance(value)) {
        throw new ArrayStoreException(value.getClass().getName());
      }
      if (self.run.hasOtherThreads() || !elements.same(value, elements.load(target, to + i))) {
        write(self, target, to + i, value);
      }
    }
  }

  /** Stands for an array's {@code clone}. */
  public static Object copy(Object array) {
    Object copy = read(array);
    noteMade(copy);
    return copy;
  }

  /** Notes the writes that filled a new array, which a thread that finds it in a race may miss. */
  public static void noteMade(@Nullable Object array) {
    Actor self = Actor.inModel();
    if (self != null && array != null && self.run.hasOtherThreads()) {
      int length = Array.getLength(array);
      Object filled = blank(array, length);
      Object blank = blank(array, length);
      System.arraycopy(array, 0, filled, 0, length);
      System.arraycopy(blank, 0, array, 0, length);
      writeChanges(self, array, blank, filled);
    }
  }

  /** Reads every element, and gives them in a new array that the model knows nothing of. */
  @SuppressWarnings("unchecked") // The new array has the same class.
  static <A> A read(A array) {
    return (A) read(array, 0, Array.getLength(array));
  }

  static Object read(Object array, int from, int length) {
    Object part = blank(array, length);
    Actor self = Actor.inModel();
    if (self == null) {
      for (int i = 0; i < length; i++) {
        Hooks.beforeElement(array, from + i, false);
      }
    }
    if (self == null || !self.run.hasOtherThreads()) {
      // A lone thread sees the newest writes, and those are in the real array.
      System.arraycopy(array, from, part, 0, length);
      return part;
    }
    Heap heap = self.run.heap;
    Variable elements = self.run.program.elementsOf(array);
    for (int i = 0; i < length; i++) {
      Object value =
          heap.access(self, heap.locate(array, elements, from + i), Access.PLAIN_READ, null, null)
              .value();
      Finals.followCaptures(self, value);
      elements.store(part, i, value);
    }
    return part;
  }

  /** Writes to an array those elements in which two others differ. */
  static void writeChanges(Actor self, Object array, Object before, Object after) {
    Variable elements = self.run.program.elementsOf(array);
    for (int index = 0; index < Array.getLength(array); index++) {
      Object value = elements.load(after, index);
      if (!elements.same(elements.load(before, index), value)) {
        write(self, array, index, value);
      }
    }
  }

  private static void write(Actor self, Object array, int index, @Nullable Object value) {
    Heap heap = self.run.heap;
    Variable elements = self.run.program.elementsOf(array);
    heap.access(self, heap.locate(array, elements, index), Access.PLAIN_WRITE, null, value);
  }

  static Object blank(Object like, int length) {
    return Array.newInstance(like.getClass().getComponentType(), length);
  }
}
