package io.starvefree.simulator.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Operation;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Heap;
import io.starvefree.simulator.internal.run.Program;
import io.starvefree.simulator.internal.run.Run;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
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
      if (owner == null && !stores) {
        Run run = Actor.caller().run;
        run.checkInitialiserMayRead(run.program.field(key));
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

  public static void beforeElement(@Nullable Object array, int index, boolean stores) {
    Actor self = Actor.inModel();
    if (self == null) {
      return;
    }
    self.pending = null;
    if (array != null && index >= 0 && index < Array.getLength(array)) {
      Location at = self.run.heap.locate(array, self.run.program.elementsOf(array), index);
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
      if (owner != null) {
        self.run.heap.followFinal(self, owner, value);
      }
      if (self.run.trace != null) {
        self.run.trace.labels.noteFoundIn(name, value);
      }
    }
  }

  public static void freeze(Object made) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.heap.freeze(self, made);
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

  public static void loop() {
    Actor self = Actor.caller();
    self.run.loop(self);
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

  public static void enterInitialiser() {
    Actor self = Actor.caller();
    self.run.enterInitialiser(self);
  }

  public static void leaveInitialiser(@Nullable Throwable thrown, String type) {
    Actor self = Actor.caller();
    self.run.leaveInitialiser(self, type, thrown);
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

  /** Stands for {@code System.out}, since thousands of runs would each print. */
  public static PrintStream silence() {
    return new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
  }
}
