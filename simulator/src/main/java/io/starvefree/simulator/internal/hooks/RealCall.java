package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.RealObjects;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call into the JDK's own code, which is not rewritten. No method is trusted for its name. The
 * call is taken to change each changeable object that it is given, and whatever it returns or
 * constructs to be a view of those. It gets only copies of arrays.
 *
 * <p>Rewritten code begins a call, gives it each argument, and ends it. Where the model has no need
 * to know, the call is null.
 */
public final class RealCall {
  /** An array, what the call was to find in it, and the copy that the call got. */
  private record Loan(Object array, Object found, Object lent) {}

  private final Actor self;
  private final RealObjects objects;
  private final List<Object> used = new ArrayList<>(0);
  private final List<Loan> loans = new ArrayList<>(0);

  private RealCall(Actor self) {
    this.self = self;
    objects = self.run.program.realObjects;
  }

  /** Begins a call that has no receiver. */
  public static @Nullable RealCall begin() {
    Actor self = Actor.inModel();
    return self == null ? null : new RealCall(self);
  }

  /** Begins a call of an instance method. One that is synchronized orders its calls. */
  public static @Nullable RealCall on(@Nullable Object receiver, boolean isSynchronized) {
    RealCall call = begin();
    if (call == null || receiver == null) {
      useOutside(receiver);
      return null;
    }
    if (isSynchronized) {
      call.self.run.monitors.enter(call.self, receiver);
      call.use(receiver);
      call.self.run.monitors.exit(call.self, receiver);
    } else {
      call.use(receiver);
    }
    return call;
  }

  /** Begins a call of a method of an interface or of {@code Object}, which may be the program's. */
  public static @Nullable RealCall through(@Nullable Object receiver) {
    return receiver == null || Actor.caller().run.program.realObjects.isRewritten(receiver)
        ? null
        : on(receiver, false);
  }

  /** Notes a whole call that takes one object, and keeps nothing of it. */
  static void touch(@Nullable Object object) {
    end(null, through(object));
  }

  /** Comes before a call of the JDK's own code on a thread or an exception. */
  public static void inspect(@Nullable Object receiver, boolean changes) {
    Actor self = Actor.inModel();
    if (self != null && receiver != null) {
      self.run.program.realObjects.inspect(self, receiver, changes);
    }
  }

  /** Follows the JDK's constructor of a thread or an exception. */
  public static void constructed(Object made) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.program.realObjects.noteMade(self, made);
    }
  }

  public static void give(@Nullable Object argument, @Nullable RealCall call) {
    if (call != null) {
      call.use(argument);
    } else {
      useOutside(argument);
    }
  }

  /** Returns what the call gets in the array's place. */
  public static @Nullable Object lend(@Nullable Object array, @Nullable RealCall call) {
    if (call == null || array == null) {
      return array;
    }
    Object found = ArrayCalls.read(array);
    int length = Array.getLength(array);
    Object lent = ArrayCalls.blank(array, length);
    System.arraycopy(found, 0, lent, 0, length);
    call.loans.add(new Loan(array, found, lent));
    if (found instanceof Object[] elements) {
      for (Object element : elements) {
        call.use(element);
      }
    }
    return lent;
  }

  /** Takes what the call has returned or constructed. */
  public static void end(@Nullable Object result, @Nullable RealCall call) {
    if (call == null) {
      useOutside(result);
      return;
    }
    call.self.run.unwindIfOver();
    if (result != null && call.used.stream().noneMatch(object -> object == result)) {
      call.objects.noteResult(call.self, result);
      call.use(result);
    }
    if (!call.used.isEmpty()) {
      call.objects.leave(call.self, call.used);
    }
    for (Loan loan : call.loans) {
      ArrayCalls.writeChanges(call.self, loan.array, loan.found, loan.lent);
    }
  }

  private static void useOutside(@Nullable Object object) {
    if (object instanceof StringBuilder || object instanceof StringBuffer) {
      Actor self = Actor.caller();
      self.run.program.initialisers.useBuilder(self.run, object);
    }
  }

  private void use(@Nullable Object object) {
    if (object != null && objects.enter(self, object)) {
      used.add(object);
    }
  }
}
