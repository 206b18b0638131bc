package io.starvefree.lab.catalogue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.cli.Spelling;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the names of locks as users type them, in any letter case. */
public final class LockNames {
  /** After the name of a spinning lock, makes it spin whatever {@code --idle} says. */
  public static final String PURE_SPIN = ":spin";

  /** After a name, has {@code compare} measure that lock under the agent. */
  public static final String WATCHED = ":watched";

  private static final Pattern BOUNDED = Pattern.compile("bounded(-mutex)?:(\\d{1,9}):(.+)");
  private static final Map<String, Kind> GROUPS =
      Map.of("read-write", Kind.READ_WRITE, "mutexes", Kind.MUTEX, "semaphores", Kind.SEMAPHORE);

  private LockNames() {}

  /** Finds one lock: an entry of the catalogue, or the main lock under a stated policy. */
  public static LockEntry find(String text) {
    return find(text, List.of());
  }

  private static LockEntry find(String text, List<String> groups) {
    String name = normal(text);
    if (name.endsWith(WATCHED)) {
      LockEntry lock = find(name.replace(WATCHED, ""));
      return new LockEntry(
          lock.name() + WATCHED, lock.kind(), lock.waiting(), lock.promise(), lock.factory());
    }
    if (name.endsWith(PURE_SPIN)) {
      return spinningOnly(find(name.replace(PURE_SPIN, "")));
    }
    Matcher bounded = BOUNDED.matcher(name);
    if (bounded.matches()) {
      Fairness policy =
          Fairness.bounded(Integer.parseInt(bounded.group(2)), Times.parse(bounded.group(3)));
      return bounded.group(1) == null
          ? Catalogue.mainLock(name, policy)
          : Catalogue.mainMutex(name, policy);
    }
    if (name.startsWith("bounded")) {
      throw new UsageException(
          "'"
              + text
              + "' is not a policy; give bounded:OVERTAKES:PATIENCE, as in bounded:1024:500us");
    }
    for (LockEntry lock : Catalogue.all()) {
      if (lock.name().equals(name)) {
        return lock;
      }
    }
    String ofClass = catalogueNameOf(name.substring(name.lastIndexOf('.') + 1));
    for (LockEntry lock : Catalogue.all()) {
      if (lock.name().replace("-", "").equals(ofClass)) {
        return lock;
      }
    }
    List<String> valid = new ArrayList<>(groups);
    valid.add("bounded:OVERTAKES:PATIENCE");
    Catalogue.all().forEach(lock -> valid.add(lock.name()));
    throw new UsageException(
        "unknown lock '"
            + text
            + "'"
            + Spelling.hint(text, valid)
            + "valid: "
            + String.join(", ", valid));
  }

  /** Finds the locks that a name stands for, which may be a whole group. */
  public static List<LockEntry> expand(String text) {
    if (normal(text).equals("all")) {
      return Catalogue.all();
    }
    Kind group = GROUPS.get(normal(text));
    return group == null
        ? List.of(find(text, List.of("all", "read-write", "mutexes", "semaphores")))
        : Catalogue.all().stream().filter(lock -> lock.kind() == group).toList();
  }

  private static LockEntry spinningOnly(LockEntry lock) {
    if (lock.waiting() != Waiting.SPINS) {
      throw new UsageException(lock.name() + " is no spinning lock, so it takes no " + PURE_SPIN);
    }
    return new LockEntry(
        lock.name() + PURE_SPIN,
        lock.kind(),
        lock.waiting(),
        lock.promise(),
        (idle, permits) -> lock.create(Idle.SPIN, permits));
  }

  /** Turns a class's name into the catalogue's, less its hyphens. */
  private static String catalogueNameOf(String className) {
    return switch (className) {
      case "starvefreelock" -> "starvefreemutex";
      case "reentrantlock" -> "jdkmutexunfair";
      case "reentrantreadwritelock" -> "jdkunfair";
      case "semaphore" -> "jdksemaphoreunfair";
      default -> className.replaceFirst("(readwrite)?lock$", "");
    };
  }

  private static String normal(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replaceAll("[µμ]s", "us");
  }
}
