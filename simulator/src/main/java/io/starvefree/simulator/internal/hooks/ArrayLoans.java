package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Arrays that are handed to the JDK's own code, which is not rewritten. Their elements are read
 * before the call, and those that it changes are written after it, all in one step.
 */
public final class ArrayLoans {
  private ArrayLoans() {}

  /** Each lent array, with a copy of what the call found in it. */
  private record Loan(Map<Object, Object> found) {}

  /** Takes a call's arguments that may be arrays, and returns what {@link #takeBack} needs. */
  public static Object lend(@Nullable Object[] arguments) {
    Loan loan = new Loan(new LinkedHashMap<>());
    Actor self = Actor.inModel();
    if (self == null) {
      return loan;
    }
    Heap heap = self.run.heap;
    List<Object> arrays =
        Arrays.stream(arguments)
            .filter(each -> each != null && each.getClass().isArray())
            .distinct()
            .toList();
    // Other threads may go first here, and not again until the call is over.
    arrays.forEach(array -> heap.noteLoan(self, array, self.run.program.elementsOf(array)));
    for (Object array : arrays) {
      for (Location at : heap.elementsOf(array)) {
        at.show(heap.perform(self, at, Access.PLAIN_READ, null, null).value());
      }
      int length = Array.getLength(array);
      Object copy = blankLike(array);
      System.arraycopy(array, 0, copy, 0, length);
      loan.found.put(array, copy);
    }
    return loan;
  }

  public static void takeBack(Object loan) {
    ((Loan) loan).found.forEach(ArrayLoans::writeChanges);
  }

  /** Notes the writes that filled a copy, which a thread that finds it through a race may miss. */
  public static void noteCopy(Object array) {
    Actor self = Actor.inModel();
    if (self != null && self.run.hasOtherThreads()) {
      writeChanges(array, blankLike(array));
    }
  }

  private static Object blankLike(Object array) {
    return Array.newInstance(array.getClass().getComponentType(), Array.getLength(array));
  }

  private static void writeChanges(Object array, Object before) {
    Actor self = Actor.require("an array");
    Heap heap = self.run.heap;
    Variable elements = self.run.program.elementsOf(array);
    Map<Integer, @Nullable Object> changes = new LinkedHashMap<>();
    for (int index = 0; index < Array.getLength(array); index++) {
      Object old = elements.load(before, index);
      Object now = elements.load(array, index);
      if (!elements.same(old, now)) {
        changes.put(index, now);
        elements.store(array, index, old);
      }
    }
    heap.elementsOf(array).forEach(at -> at.show(at.newest().value));
    changes.forEach(
        (index, value) ->
            heap.perform(
                self, heap.locate(array, elements, index), Access.PLAIN_WRITE, null, value));
  }
}
