package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Operation;
import io.starvefree.simulator.internal.memory.Values;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import io.starvefree.simulator.internal.run.Program;
import io.starvefree.simulator.internal.run.Run;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Surrounds the instructions that touch memory. The instruction itself stays. Before a load, the
 * value that the model chose is put in the real variable. After a store, the real variable's value
 * is given to the model. So no value is boxed or cast by rewritten code, and the JVM still throws
 * for a null or a bad index.
 */
public final class Hooks {
  private Hooks() {}

  /** The owner is null for a static field. The key is as {@link Program#field(String)} takes it. */
  public static void beforeField(@Nullable Object owner, String key, boolean stores) {
    Actor self = Actor.inModel();
    if (self == null) {
      Run run = Actor.caller().run;
      if (run.program.initialisers.isRunning()) {
        Variable field = run.program.field(key);
        Object holder = owner == null ? field.staticOwner() : owner;
        if (holder != null) {
          run.program.initialisers.access(run, holder, field, 0, stores);
        }
      }
      return;
    }
    Variable field = self.run.program.field(key);
    self.run.unwindIfOver();
    Object holder = owner == null ? field.staticOwner() : owner;
    self.pending = null;
    if (holder != null) {
      Access read = field.isVolatile() ? Access.VOLATILE_READ : Access.PLAIN_READ;
      Access write = field.isVolatile() ? Access.VOLATILE_WRITE : Access.PLAIN_WRITE;
      begin(self, self.run.heap.locate(holder, field, 0), stores ? write : read);
    }
  }

  /** Comes before the load of a final field whose constructor may have let the object escape. */
  public static void beforeFinal(@Nullable Object owner, String key) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.pending = null;
      if (owner != null && self.run.heap.mayMissFinals(self, owner)) {
        beforeField(owner, key, false);
      }
    }
  }

  public static void beforeElement(@Nullable Object array, int index, boolean stores) {
    Actor self = Actor.inModel();
    boolean exists = array != null && index >= 0 && index < Array.getLength(array);
    if (self != null) {
      self.pending = null;
    }
    if (array == null || !exists) {
      return;
    }
    Run run = Actor.caller().run;
    Variable elements = run.program.elementsOf(array);
    if (self == null) {
      run.program.initialisers.access(run, array, elements, index, stores);
    } else {
      Location at = run.heap.locate(array, elements, index);
      begin(self, at, stores ? Access.PLAIN_WRITE : Access.PLAIN_READ);
    }
  }

  private static void begin(Actor self, Location at, Access access) {
    Heap heap = self.run.heap;
    if (access.operation() == Operation.SET) {
      self.pending = new Actor.Pending(at, heap.approach(self, at, access));
      return;
    }
    Effect read = heap.access(self, at, access, null, null);
    Finals.followCaptures(self, read.value());
    if (read.isStale()) {
      at.show(read.value());
      self.pending = new Actor.Pending(at, access);
    }
  }

  /** Follows the instruction. */
  public static void after() {
    Actor self = Actor.caller();
    Actor.Pending pending = self.pending;
    if (pending != null && !self.isOutside()) {
      self.pending = null;
      Location at = pending.at();
      if (pending.access().operation() == Operation.SET) {
        self.run.heap.perform(
            self, at, pending.access(), null, at.variable.load(at.owner, at.index));
      } else {
        at.show(at.newest().value);
      }
    }
  }

  /**
   * Follows the read of a final field that holds a reference. The owner is null if it is static.
   */
  public static void readFinal(@Nullable Object owner, @Nullable Object value, String name) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.heap.followFinal(self, owner, value);
      Finals.followCaptures(self, value);
      self.run.heap.found(owner, name, value);
    }
  }

  /** Takes the value of a final field that is guarded. */
  public static void guard(@Nullable Object value, String name) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.heap.guard(value, name);
    }
  }

  public static void freeze(Object made) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.heap.freeze(self, made);
    }
  }

  /** Follows {@code Object.clone}, and copies each field again, this time in the model. */
  public static Object cloned(Object original, Object copy) {
    Actor self = Actor.inModel();
    if (self == null) {
      return copy;
    }
    RealCall.end(copy, RealCall.through(original));
    Heap heap = self.run.heap;
    heap.noteClone(copy);
    for (Variable field : self.run.program.fieldsOf(original.getClass(), false)) {
      Object value =
          heap.access(self, heap.locate(original, field, 0), Access.PLAIN_READ, null, null).value();
      field.store(copy, 0, field.type.isPrimitive() ? Values.convert(0, field.type) : null);
      heap.access(self, heap.locate(copy, field, 0), Access.PLAIN_WRITE, null, value);
    }
    return copy;
  }

  /** Notes a referent that a real collector could take. */
  public static void holdWeakly(@Nullable Object referent) {
    Actor self = Actor.inModel();
    if (self != null && referent != null) {
      self.run.heap.keep(referent);
    }
  }

  /** Comes before an access to a field that is outside the model. */
  public static void bookkeeping() {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.choices.noteUnbounded();
      self.run.heap.catchUp(self);
    }
  }

  /** Takes what {@code java.util.concurrent} has caught. */
  public static void caught(Throwable thrown) {
    Actor self = thrown instanceof AssertionError ? Actor.inModel() : null;
    if (self != null) {
      self.run.fail(self, thrown);
      self.run.unwindIfOver();
    }
  }

  public static void loop(boolean isCounted) {
    Actor self = Actor.caller();
    self.run.loop(self, isCounted);
  }

  public static void enterMonitor(Object object) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.monitors.enter(self, object);
    }
  }

  /** Never unwinds: the handler of a synchronized block covers itself, and would loop. */
  public static void exitMonitor(Object object) {
    Actor self = Actor.caller();
    if (!self.isOutside() && !self.run.isOver()) {
      self.run.monitors.exit(self, object);
    }
  }

  public static void enterMethod(Object object) {
    enterMonitor(object);
    Actor.caller().methodMonitors.push(object);
  }

  public static void exitMethod() {
    exitMonitor(Actor.caller().methodMonitors.pop());
  }

  /** Comes before whatever would start a class's initialiser. */
  public static void useClass(String type) {
    Actor self = Actor.caller();
    self.run.program.initialisers.use(self, type);
  }

  public static void enterInitialiser(String type) {
    Actor self = Actor.caller();
    self.run.program.initialisers.enter(self, type);
  }

  /** Takes what an initialiser puts in a static final field. */
  public static void setConstant(@Nullable Object value) {
    Actor.caller().run.program.initialisers.claim(value);
  }

  /** Makes the JDK cache an enum's constants now, so that it keeps no array that a run made. */
  public static void listEnum(Class<?> type) {
    Object unused = type.getEnumConstants();
  }

  public static void leaveInitialiser(@Nullable Throwable thrown) {
    Actor self = Actor.caller();
    self.run.program.initialisers.leave(self, thrown);
  }

  /** Comes before {@code Field.get}, which may read only what never changes. */
  public static void refuseUnlessConstant(Field field, @Nullable Object unusedOwner) {
    if (!Modifier.isStatic(field.getModifiers()) || !Modifier.isFinal(field.getModifiers())) {
      refuseInModel("java.lang.reflect.Field.get");
    }
  }

  /** Comes before something that cannot be modelled, but that a static initialiser may do. */
  public static void refuseInModel(String what) {
    if (Actor.inModel() != null) {
      refuse(what);
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // Rewritten code calls it.
  public static void refuse(String what) {
    throw Actor.caller().run.refuse(what);
  }
}
