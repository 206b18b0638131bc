package io.starvefree.lab.catalogue;

import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.CustomLockOptions;
import io.starvefree.lab.cli.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The picocli mixin that chooses locks: {@code --locks}, {@code --class} and {@code --idle}. */
public final class LockOptions {
  private static final Duration CONSTRUCTOR_LIMIT = Duration.ofSeconds(20);

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "NAME",
      description = {
        "Names from 'starvefree list'; all, read-write, mutexes or semaphores; or a policy, as in bounded:1024:500us."
      })
  private @Nullable List<String> names;

  @Mixin private CustomLockOptions custom = new CustomLockOptions();

  @Option(
      names = "--idle",
      paramLabel = "HOW",
      description = "How spinning locks wait: default, spin, yield, backoff or sleep.")
  private @Nullable Idle idle;

  /** Tells whether {@code --locks} was given. */
  public boolean namesLocks() {
    return names != null;
  }

  /** Gives the spinners' strategy. */
  public Idle idle() {
    return idle == null ? Idle.DEFAULT : idle;
  }

  /** Tells whether {@code --idle} was given. */
  public boolean namesIdle() {
    return idle != null;
  }

  /**
   * Gives the chosen locks, each once, with the user's own first.
   *
   * @param defaults gives the names to use without {@code --locks}, for the kind of the user's lock
   */
  public List<LockChoice> choose(Function<Kind, List<String>> defaults)
      throws IOException, InterruptedException {
    return choose(defaults, lock -> true);
  }

  /** As {@link #choose(Function)}, but a group stands for its suitable locks, if it has any. */
  public List<LockChoice> choose(
      Function<Kind, List<String>> defaults, Predicate<LockChoice> suitable)
      throws IOException, InterruptedException {
    Optional<CustomLock> own = custom.find();
    Set<LockChoice> chosen = new LinkedHashSet<>();
    own.ifPresent(lock -> chosen.add(new LockChoice(lock.className(), lock.classpath())));
    Kind kind = chosen.isEmpty() ? Kind.READ_WRITE : chosen.iterator().next().entry().kind();
    if (names != null && names.isEmpty()) {
      throw new UsageException("--locks needs at least one name; see 'starvefree list'");
    }
    for (String name : names == null ? defaults.apply(kind) : names) {
      List<LockChoice> named =
          LockNames.expand(name).stream().map(lock -> new LockChoice(lock.name(), null)).toList();
      List<LockChoice> fit = named.stream().filter(suitable).toList();
      chosen.addAll(fit.isEmpty() ? named : fit);
    }
    if (own.isPresent()) {
      requireConstructible(own.get());
    }
    return new ArrayList<>(chosen);
  }

  private static void requireConstructible(CustomLock lock)
      throws IOException, InterruptedException {
    ChildJvm.Outcome outcome =
        new ChildJvm(Construct.class, List.of(lock.className(), lock.classpath()))
            .run(CONSTRUCTOR_LIMIT, message -> {});
    if (outcome.ending() != ChildJvm.Ending.FINISHED) {
      throw new UsageException("cannot construct " + lock.className() + ": " + outcome.cause());
    }
  }

  /** The child that tries the user's constructor. */
  static final class Construct {
    private Construct() {}

    public static void main(String[] args) {
      new CustomLock(args[0], args[1]).newInstance(1);
    }
  }
}
