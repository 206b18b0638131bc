package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Touches;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's objects that can change, and whose inside the model cannot see, such as a {@code Date}.
 * Each use counts as a change. Such an object is as good as modelled while its uses are ordered and
 * all in one run, and is refused otherwise.
 *
 * <p>Three kinds are known better. A string builder's text shows whether a call changed it, and
 * only their setters change a thread or an exception. A builder or a thread can be put back as the
 * run found it.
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

  /** The uses of the latest run that can be undone. */
  private final List<Use> undoable = new ArrayList<>();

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

    /** Whether it may differ from what it was before the run. */
    boolean isChanged;

    /** Puts it back, if that can be done and the run did not make it. */
    @Nullable Runnable undo;

    /** A {@code StringBuilder}'s text when the present call began. */
    String text = "";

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
    Use own = useOf(self, object, false);
    boolean isBuilder = object instanceof StringBuilder;
    for (Use use : own.reaches) {
      touch(self, object, use, !isBuilder);
    }
    own.text = isBuilder ? object.toString() : "";
    own.isChanged = true;
    own.inside = self.index;
    return true;
  }

  private static void touch(Actor self, Object object, Use use, boolean changes) {
    if (use.touches.noteUse(self.view, object, changes) != Touches.NO_RACE
        || (use.inside != NOBODY && use.inside != self.index)) {
      throw refuse(self, object, "threads share with nothing to order them");
    }
  }

  /** Notes what a call has returned, which it has made if it is a new object to the model. */
  public void noteResult(Actor self, Object result) {
    if (kindOf(result) == Kind.CHANGEABLE && !uses.containsKey(new Key(result, null))) {
      noteMade(self, result);
    }
  }

  public void noteMade(Actor self, Object made) {
    Use use = useOf(self, made, true);
    use.isChanged = true;
    use.touches.noteUse(self.view, made, true);
  }

  /** Notes a call on a thread or an exception. Threads may share those, so a race is a gap. */
  public void inspect(Actor self, Object object, boolean changes) {
    Use use = useOf(self, object, false);
    use.isChanged |= changes;
    if (use.touches.noteUse(self.view, object, changes) != Touches.NO_RACE) {
      self.run.noteGap(Gap.UNSEEN_STATE, Copies.originalText(object.getClass().getName()));
    }
  }

  /** Ends a call. The first of its objects, and the last, may now be views of the others. */
  public void leave(Actor self, List<Object> objects) {
    List<Use> all = objects.stream().map(object -> useOf(self, object, false)).toList();
    for (int i = 0; i < all.size(); i++) {
      if (objects.get(i) instanceof StringBuilder builder
          && !all.get(i).text.contentEquals(builder)) {
        touch(self, builder, all.get(i), true);
      }
    }
    for (Use use : all) {
      use.inside = NOBODY;
      all.get(0).reaches.addAll(use.reaches);
    }
    all.get(all.size() - 1).reaches.addAll(all.get(0).reaches);
  }

  private Use useOf(Actor self, Object object, boolean isNew) {
    if (self.run != latest) {
      latest = self.run;
      runs++;
      for (Reference<?> key = collected.poll(); key != null; key = collected.poll()) {
        uses.remove((Key) key);
      }
    }
    Key key = new Key(object, collected);
    Use known = uses.get(key);
    if (known != null && known.run == runs) {
      return known;
    }
    if (known != null && known.isChanged && known.undo == null) {
      throw refuse(self, object, "a run may change, and that outlasts the run");
    }
    Use use = new Use(runs);
    uses.put(key, use);
    use.undo = isNew ? null : undoOf(object);
    if (use.undo != null) {
      undoable.add(use);
    }
    return use;
  }

  private static @Nullable Runnable undoOf(Object object) {
    if (object instanceof StringBuilder builder) {
      String text = builder.toString();
      return () -> builder.replace(0, builder.length(), text);
    }
    if (object instanceof StringBuffer buffer) {
      String text = buffer.toString();
      return () -> buffer.replace(0, buffer.length(), text);
    }
    return object instanceof Thread thread ? undoOf(thread) : null;
  }

  /** A subclass may have overridden some of these methods, and its code cannot run here. */
  @SuppressWarnings("ThreadPriorityCheck") // The thread is never really started.
  private static @Nullable Runnable undoOf(Thread thread) {
    if (thread.getClass() != Thread.class) {
      return null;
    }
    String name = thread.getName();
    int priority = thread.getPriority();
    Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();
    ClassLoader context = thread.getContextClassLoader();
    return () -> {
      thread.setName(name);
      thread.setPriority(priority);
      thread.setUncaughtExceptionHandler(handler);
      thread.setContextClassLoader(context);
    };
  }

  /** Puts back what a run has changed, as far as that can be done. */
  void rollBack() {
    for (Use use : undoable) {
      if (use.isChanged) {
        Objects.requireNonNull(use.undo).run();
      }
    }
    undoable.clear();
  }

  private static Error refuse(Actor self, Object object, String reason) {
    return self.run.refuse("a " + object.getClass().getName() + " that " + reason);
  }
}
