package io.starvefree.lab.check;

import io.starvefree.lab.check.Verdict.Grade;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Hang;
import io.starvefree.lab.child.Child;
import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.simulate.Adapters;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * One check, in the child JVM. It sends a verdict for each scenario in turn, and stops at the first
 * failure, which may have left threads stuck or spinning.
 */
final class CheckRun {
  /**
   * A lock that only spins never shows that it is waiting, so after this long it is taken to be.
   */
  private static final Duration GRACE = Duration.ofMillis(200);

  private CheckRun() {}

  /** Takes the name of the check, the name of the class and its class path. */
  public static void main(String[] args) {
    CustomLock lock = new CustomLock(args[1], args[2]);
    for (Scenario scenario : Check.valueOf(args[0]).scenarios()) {
      Verdict verdict = judge(scenario, Adapters.asLock(lock.newInstance(1)));
      Child.send(verdict.encode());
      if (verdict.isFailure()) {
        return;
      }
    }
  }

  private static Verdict judge(Scenario scenario, Object lock) {
    long overtakes = 0;
    String skipped;
    try {
      try (Stage stage = new Stage(subject(lock))) {
        try {
          scenario.script().play(stage);
          skipped = stage.skipped();
        } finally {
          overtakes = stage.mostOvertakes();
        }
      }
      return new Verdict(Grade.PASS, skipped, overtakes);
    } catch (UnsupportedOperationException refusal) {
      return new Verdict(Grade.UNSUPPORTED, thrower(refusal) + " is not supported", overtakes);
    } catch (Throwable failure) {
      failure.printStackTrace(System.err);
      boolean explained = failure instanceof AssertionError && failure.getMessage() != null;
      String cause = explained ? failure.getMessage() : thrower(failure) + " threw " + failure;
      return new Verdict(
          failure instanceof Hang ? Grade.HANG : Grade.FAIL,
          Objects.toString(cause).lines().findFirst().orElse(""),
          overtakes);
    }
  }

  private static Subject subject(Object instance) {
    if (instance instanceof ReadWriteLock lock) {
      return new Subject(lock.readLock(), lock.writeLock(), () -> 0, GRACE);
    }
    return new Subject((Lock) instance, (Lock) instance, () -> 0, GRACE);
  }

  /** Names the method of the lock that a scenario had called. */
  private static String thrower(Throwable thrown) {
    String method = "the lock";
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().startsWith(CheckRun.class.getPackageName() + ".")) {
        break;
      }
      method = frame.getMethodName() + "()";
    }
    return method;
  }
}
