package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * One thread unlocks and then looks for work. The other leaves work and then tries the lock. If
 * both miss, the work is never done.
 *
 * <p>Each sample draws its primitive and sides, since a test for each would take minutes to start.
 */
public final class UnlockAgainstTry {
  private static final String SEEN = "work seen";
  private static final String TAKEN = "lock taken";
  private static final List<Primitive> SPINNING =
      Primitives.where(p -> p.kind() != Kind.PROTOCOL && isIn("spin", p));
  private static final List<Primitive> PARKING =
      Primitives.where(p -> p.kind() != Kind.PROTOCOL && isIn("park", p));
  private static final List<Primitive> PROTOCOLS = Primitives.where(p -> p.kind() == Kind.PROTOCOL);

  private UnlockAgainstTry() {}

  private static boolean isIn(String module, Primitive primitive) {
    return primitive.factory().get().getClass().getPackageName().endsWith(module);
  }

  private static final class Race {
    private final Meeting meeting = new Meeting();
    private final Primitive primitive;
    private final boolean holderReads;
    private final Lock held;
    private final Lock tried;
    private volatile boolean work;
    private boolean seen;
    private boolean taken;

    Race(List<Primitive> primitives) {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      primitive = primitives.get(random.nextInt(primitives.size()));
      Subject subject = primitive.subject();
      holderReads = subject.hasReadSide() && random.nextInt(3) == 0;
      held = holderReads ? subject.read() : subject.write();
      tried = holderReads || random.nextBoolean() ? subject.write() : subject.read();
    }

    void unlockThenLook() {
      held.lock();
      try {
        meeting.attend();
      } finally {
        held.unlock();
      }
      seen = work;
    }

    void leaveWorkThenTry() {
      meeting.attend();
      work = true;
      taken = Stage.passed(tried, tried.tryLock());
    }

    String outcome() {
      if (seen || taken) {
        return seen ? SEEN : TAKEN;
      }
      return "both missed on " + primitive + (holderReads ? ", held by a reader" : "");
    }
  }

  /** The locks and semaphores of {@code spin}. */
  @JCStressTest
  @Outcome(id = SEEN, expect = ACCEPTABLE, desc = "the holder will do the work")
  @Outcome(id = TAKEN, expect = ACCEPTABLE, desc = "the newcomer will")
  @Outcome(expect = FORBIDDEN, desc = "the read passed the unlock")
  @State
  public static class Spinning {
    private final Race race = new Race(SPINNING);

    @Actor
    public void holder() {
      race.unlockThenLook();
    }

    @Actor
    public void newcomer() {
      race.leaveWorkThenTry();
    }

    @Arbiter
    public void afterwards(L_Result r) {
      r.r1 = race.outcome();
    }
  }

  /** The locks and semaphores of {@code park}. */
  @JCStressTest
  @Outcome(id = SEEN, expect = ACCEPTABLE, desc = "the holder will do the work")
  @Outcome(id = TAKEN, expect = ACCEPTABLE, desc = "the newcomer will")
  @Outcome(expect = FORBIDDEN, desc = "the read passed the unlock")
  @State
  public static class Parking {
    private final Race race = new Race(PARKING);

    @Actor
    public void holder() {
      race.unlockThenLook();
    }

    @Actor
    public void newcomer() {
      race.leaveWorkThenTry();
    }

    @Arbiter
    public void afterwards(L_Result r) {
      r.r1 = race.outcome();
    }
  }

  /** The classic protocols, on each kind of semaphore. */
  @JCStressTest
  @Outcome(id = SEEN, expect = ACCEPTABLE, desc = "the holder will do the work")
  @Outcome(id = TAKEN, expect = ACCEPTABLE, desc = "the newcomer will")
  @Outcome(expect = FORBIDDEN, desc = "the read passed the unlock")
  @State
  public static class Protocols {
    private final Race race = new Race(PROTOCOLS);

    @Actor
    public void holder() {
      race.unlockThenLook();
    }

    @Actor
    public void newcomer() {
      race.leaveWorkThenTry();
    }

    @Arbiter
    public void afterwards(L_Result r) {
      r.r1 = race.outcome();
    }
  }
}
