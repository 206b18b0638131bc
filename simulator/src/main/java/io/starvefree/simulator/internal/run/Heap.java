package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Effect;
import io.starvefree.simulator.internal.memory.Fence;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Memory;
import io.starvefree.simulator.internal.memory.Mode;
import io.starvefree.simulator.internal.memory.Moment;
import io.starvefree.simulator.internal.memory.Omission;
import io.starvefree.simulator.internal.memory.Operation;
import io.starvefree.simulator.internal.memory.Touches;
import io.starvefree.simulator.internal.memory.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The variables that one run has touched. It makes each access a step: other threads may go first,
 * the memory model decides what is seen, and the story and the race check hear of it.
 */
public final class Heap {
  private final Run run;
  private final Memory memory;
  private final Set<Variable> contended;
  private final Set<Variable> raced = new HashSet<>();
  private final IdentityHashMap<Object, Shadow> shadows = new IdentityHashMap<>(128);
  private final List<Location> locations = new ArrayList<>();

  private int surprises;
  private int hashCodes;

  /** What the model knows of one object. Holding it also keeps the object from being collected. */
  private static final class Shadow {
    final List<Location> fields = new ArrayList<>(0);
    @Nullable Map<Integer, Location> elements;
    @Nullable Moment frozen;
    int hashCode;
  }

  Heap(Run run, Set<Variable> contended) {
    this.run = run;
    this.contended = contended;
    memory = new Memory(this::option, run.choices.hoists(), this::omitted);
  }

  private void omitted(Omission omission, @Nullable Location at) {
    Gap gap =
        switch (omission) {
          case LOAD_BUFFERING -> Gap.LOAD_BUFFERING;
          case PLAIN_REREAD -> Gap.PLAIN_REREADS;
          case SPLIT_VALUE -> Gap.SPLIT_VALUES;
          case VOLATILE_ORDER -> Gap.VOLATILE_ORDER;
          case DEPENDENCY -> Gap.DEPENDENCY;
          case FORGOTTEN_WRITE -> Gap.VERY_STALE_READS;
        };
    if (!run.hasNoted(gap)) {
      run.noteGap(gap, at == null ? "" : run.races.nameOf(at));
    }
  }

  private int option(int options) {
    int chosen = run.scheduler.isDrowsy() ? 0 : run.choices.option(options);
    surprises += chosen == 0 ? 0 : 1;
    return chosen;
  }

  /** How often a read was stale, a write was placed early, or a weak compare-and-set failed. */
  int surprises() {
    return surprises;
  }

  /** The variables that a plain access raced on. */
  public Set<Variable> raced() {
    return raced;
  }

  public @Nullable Location existing(Object owner, Variable variable, int index) {
    Shadow shadow = shadows.get(owner);
    if (shadow == null) {
      return null;
    }
    if (shadow.elements != null) {
      return shadow.elements.get(index);
    }
    for (Location field : shadow.fields) {
      if (field.variable == variable) {
        return field;
      }
    }
    return null;
  }

  public Location locate(Object owner, Variable variable, int index) {
    Location at = existing(owner, variable, index);
    if (at == null) {
      run.scheduler.countTowardsLimit();
      at = new Location(variable, owner, index);
      locations.add(at);
      Shadow shadow = shadowOf(owner);
      if (owner.getClass().isArray()) {
        shadow.elements = Objects.requireNonNullElseGet(shadow.elements, HashMap::new);
        shadow.elements.put(index, at);
      } else {
        shadow.fields.add(at);
      }
    }
    return at;
  }

  /** Makes an access as one step. */
  public Effect access(
      Actor self, Location at, Access access, @Nullable Object expected, @Nullable Object operand) {
    Access made = approach(self, at, access);
    return perform(self, at, made, expected, operand);
  }

  /**
   * The first half of a step, in which other threads may go first. They need not before a plain
   * access to a variable that has never been raced on. Returns the access to perform.
   */
  public Access approach(Actor self, Location at, Access access) {
    Access made = access;
    if (self.weakened != null && access.mode() != Mode.PLAIN) {
      made = new Access(access.operation(), self.weakened);
      self.weakened = null;
    }
    if (!made.isPlain() || contended.contains(at.variable)) {
      boolean isVolatile = made.mode() == Mode.VOLATILE;
      self.writesNext = made.operation() != Operation.GET;
      self.onlyAddsChoices = made.operation() == Operation.SET && !isVolatile;
      self.usesTotalOrder = self.writesNext && isVolatile;
      run.scheduler.before(self, at, self.writesNext);
    }
    return made;
  }

  /** The second half. */
  public Effect perform(
      Actor self, Location at, Access access, @Nullable Object expected, @Nullable Object operand) {
    if (at.isFull() && run.actors.size() > 1) {
      run.choices.noteUnbounded();
    }
    Effect effect = memory.access(self.view, at, access, expected, operand);
    if (effect.made() != null) {
      at.show(at.newest().value);
    }
    if (effect.isNews() && effect.made() == null) {
      self.pausesUnanswered = 0;
      self.hoistedMisses = 0;
    } else if (effect.isHoisted() && effect.isStale()) {
      self.hoistedMisses++;
      self.hoisted = at;
    }
    if (!at.variable.type.isPrimitive()) {
      run.races.found(at, effect.made() == null ? effect.value() : effect.made().value);
    }
    if (run.trace != null) {
      run.trace.access(self, at, access, effect);
    }
    if (effect.isUnordered()) {
      raced.add(at.variable);
    }
    if (effect.rival() != Touches.NO_RACE) {
      run.races.check(self, at, access, run.actors.get(effect.rival()));
    }
    run.scheduler.count(self, effect.isNews());
    return effect;
  }

  public void fence(Actor self, Fence fence) {
    if (self.weakened != null) {
      self.weakened = null;
      return;
    }
    if (fence == Fence.FULL) {
      run.scheduler.before(self, Actor.EVERYTHING, true);
    }
    memory.fence(self.view, fence);
    if (run.trace != null) {
      run.trace.note(self, fence.toString());
    }
  }

  /** After a wait, or a look at the clock or at another thread, no volatile read is stale. */
  public void catchUp(Actor self) {
    memory.catchUp(self.view);
    if (run.trace != null) {
      run.trace.catchUp(self);
    }
  }

  /** Notes that a constructor which has set final fields ends. */
  public void freeze(Actor self, Object made) {
    if (run.actors.size() > 1) {
      shadowOf(made).frozen = self.view.moment();
    }
  }

  /** Notes a clone, whose final fields no constructor has set. */
  public void noteClone(Object copy) {
    Class<?> type = copy.getClass();
    if (run.hasOtherThreads()
        && !type.getName().startsWith(Copies.PREFIX)
        && !run.program.fieldsOf(type, true).isEmpty()) {
      run.noteGap(Gap.CLONED_FINALS, type.getName());
    }
  }

  /** Whether a thread may have got an object from its constructor, and so miss its final fields. */
  public boolean mayMissFinals(Actor self, Object owner) {
    Shadow shadow = shadows.get(owner);
    if (shadow == null || shadow.frozen == null || !self.view.isAfter(shadow.frozen)) {
      return true;
    }
    String type = owner.getClass().getName();
    if (!self.view.isOrderedAfter(shadow.frozen) && !type.startsWith(Copies.PREFIX)) {
      run.noteGap(Gap.ESCAPED_OBJECT, type);
    }
    return false;
  }

  /** Notes the name of a final field that was read. The owner is null if it is static. */
  public void found(@Nullable Object owner, String field, @Nullable Object value) {
    run.races.found(owner, field, value);
    if (run.trace != null) {
      run.trace.labels.noteFoundIn(field, value);
    }
  }

  /** Notes what a final field that is guarded holds. */
  public void guard(@Nullable Object value, String field) {
    run.races.guard(value, field);
  }

  /** Notes that a final field was read. The owner is null if it is static. */
  public void followFinal(Actor self, @Nullable Object owner, @Nullable Object target) {
    Shadow shadow = shadows.get(owner);
    self.view.follow(owner, target, shadow == null ? null : shadow.frozen);
  }

  /** Keeps an object until the run is over, so that no collection can change its course. */
  public void keep(Object object) {
    run.noteGap(Gap.NO_COLLECTOR);
    shadowOf(object);
  }

  /** An identity hash code that a replay will give again. */
  public int hashCodeOf(Object object) {
    Shadow shadow = shadowOf(object);
    if (shadow.hashCode == 0) {
      run.choices.noteUnbounded();
      shadow.hashCode = (((int) run.choices.random() + ++hashCodes) & Integer.MAX_VALUE) | 1 << 30;
    }
    return shadow.hashCode;
  }

  private Shadow shadowOf(Object object) {
    Shadow shadow = shadows.get(object);
    if (shadow == null) {
      shadow = new Shadow();
      shadows.put(object, shadow);
    }
    return shadow;
  }

  void rollBack() {
    locations.forEach(Location::rollBack);
  }
}
