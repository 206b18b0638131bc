package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Touches;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's objects that can change, and whose inside the model cannot see, such as a {@code
 * StringBuilder}. Each use counts as a change. Such an object is as good as modelled while its uses
 * are ordered and all in one run, and is refused otherwise.
 */
public final class RealObjects {
  /** Classes whose objects never change, or whose changes other hooks deal with. */
  private static final Pattern VALUES =
      Pattern.compile(
          "(?!.*(Builder|Buffer|[iI]terator)$)"
              + "(java\\.lang\\.((ref|reflect|invoke|constant)\\.)?[\\w$]+"
              + "|java\\.(time|math)\\..*|sun\\.nio\\.cs\\.\\w+|sun\\.reflect\\..*|sun\\.misc\\.Unsafe"
              + "|java\\.util\\.(Locale|UUID|Currency|HexFormat|Base64\\$..coder|regex\\.Pattern"
              + "|Comparators\\$.*|Collections\\$(Reverse|Empty).*|logging\\.(Level|Logger))"
              + "|jdk\\.internal\\.loader\\..*|io\\.starvefree\\.simulator\\.internal\\..*)");

  private static final int NOBODY = -1;

  private final ClassLoader loader;
  private final Map<Class<?>, Kind> kinds = new HashMap<>();

  /** Weak, so that it can remember every object that outlasts its run, and no other. */
  private final Map<Key, Use> uses = new HashMap<>();

  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  private @Nullable Run latest;
  private long runs;

  private enum Kind {
    REWRITTEN,
    VALUE,
    CHANGEABLE,
    /** Of a class of the program's that some other loader has loaded, and so not rewritten. */
    FOREIGN
  }

  /** What is known of one object. */
  private static final class Use {
    final long run;
    final Touches touches = new Touches();

    /** Itself, and all that it may be a view of. */
    final Set<Use> reaches = new HashSet<>(2);

    /** The thread that is in a call on it, perhaps with a real monitor held. */
    int inside = NOBODY;

    Use(long run) {
      this.run = run;
      reaches.add(this);
    }
  }

  /** Compares by identity, and so never calls the object. */
  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object object, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other == this || (other instanceof Key key && !refersTo(null) && refersTo(key.get()));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  RealObjects(ClassLoader loader) {
    this.loader = loader;
  }

  /** Whether no object of the class with this binary name can change unseen. */
  public static boolean isValue(String name) {
    return VALUES.matcher(name).matches();
  }

  /** Whether all of an object's state is in the model. */
  public boolean isRewritten(Object object) {
    return kindOf(object) == Kind.REWRITTEN;
  }

  private Kind kindOf(Object object) {
    Kind known = kinds.get(object.getClass());
    return known != null ? known : kinds.computeIfAbsent(object.getClass(), this::classify);
  }

  private Kind classify(Class<?> type) {
    if (type.isArray()) {
      return Kind.VALUE;
    }
    Class<?> base = type;
    while (base.getClassLoader() == loader) {
      base = base.getSuperclass();
    }
    if (isValue(base.getName())
        || Throwable.class.isAssignableFrom(base)
        || Enum.class.isAssignableFrom(base)) {
      return base == type ? Kind.VALUE : Kind.REWRITTEN;
    }
    String module = Objects.requireNonNullElse(base.getModule().getName(), "");
    if (!module.startsWith("java.") && !module.startsWith("jdk.")) {
      return Kind.FOREIGN;
    }
    return base.isHidden() ? Kind.VALUE : Kind.CHANGEABLE;
  }

  /** Notes that a call starts to use an object, and returns whether the call may change it. */
  public boolean enter(Actor self, Object object) {
    Kind kind = kindOf(object);
    if (kind == Kind.FOREIGN) {
      throw refuse(self, object, "comes from another class loader");
    }
    if (kind != Kind.CHANGEABLE) {
      return false;
    }
    Use own = useOf(self.run, object);
    if (own.run != runs) {
      throw refuse(self, object, "a run may change, and that outlasts the run");
    }
    for (Use use : own.reaches) {
      if (use.touches.noteUse(self.view, object, true) != Touches.NO_RACE
          || (use.inside != NOBODY && use.inside != self.index)) {
        throw refuse(self, object, "threads share with nothing to order them");
      }
    }
    own.inside = self.index;
    return true;
  }

  /** Ends a call. The first of its objects, and the last, may now be views of the others. */
  public void leave(List<Object> objects) {
    List<Use> all = objects.stream().map(object -> uses.get(new Key(object, null))).toList();
    for (Use use : all) {
      use.inside = NOBODY;
      all.get(0).reaches.addAll(use.reaches);
    }
    all.get(all.size() - 1).reaches.addAll(all.get(0).reaches);
  }

  private Use useOf(Run run, Object object) {
    if (run != latest) {
      latest = run;
      runs++;
      for (Reference<?> key = collected.poll(); key != null; key = collected.poll()) {
        uses.remove((Key) key);
      }
    }
    return uses.computeIfAbsent(new Key(object, collected), key -> new Use(runs));
  }

  private static Error refuse(Actor self, Object object, String reason) {
    return self.run.refuse("a " + object.getClass().getName() + " that " + reason);
  }
}
