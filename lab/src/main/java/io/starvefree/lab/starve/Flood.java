package io.starvefree.lab.starve;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.lab.child.Child;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.starve.Episode.Lane;
import io.starvefree.lab.starve.Episode.Turn;
import io.starvefree.lab.starve.Episode.Verdict;
import io.starvefree.lab.workload.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Plays one scenario, in the child JVM of {@code starve}. Holders sleep rather than compute, so the
 * flood's holds overlap on any number of processors.
 */
final class Flood {
  /** How long the flood has to itself, as a share of the time limit. */
  static final int LEAD_IN_DIVISOR = 10;

  private static final int NAPS_PER_HOLD = 8;
  private static final long FINISH_NANOS = MILLISECONDS.toNanos(3_000);
  private static final long REHEARSAL_NANOS = MILLISECONDS.toNanos(20);

  private final Siege siege;
  private final Scenario scenario;
  private final Subject<?> lock;
  private final List<Player> players = new ArrayList<>();
  private final CountDownLatch flooding = new CountDownLatch(1);
  private final CountDownLatch victimAsked = new CountDownLatch(1);
  private final CountDownLatch finished;
  private final AtomicInteger inside = new AtomicInteger();
  private final AtomicInteger overtakes = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
  private volatile boolean victimWaiting;
  private volatile boolean over;

  private Flood(Siege siege, Scenario scenario) {
    this.siege = siege;
    this.scenario = scenario;
    Subject<?> primitive = Subject.of(siege.lock().entry(), siege.idle());
    this.lock = scenario == Scenario.POOL ? primitive.asPool() : primitive;
    this.finished = new CountDownLatch(siege.flood() + 1);
  }

  /** Plays the scenarios from the one that the second argument names, and sends each episode. */
  public static void main(String[] args) throws InterruptedException {
    Siege siege = Json.read(args[0], Siege.class);
    List<Scenario> all = List.of(Scenario.values());
    for (Scenario scenario : all.subList(all.indexOf(Scenario.valueOf(args[1])), all.size())) {

      Episode episode = rehearse(siege, scenario);
      if (!episode.lanes().isEmpty()) {
        episode = new Flood(siege, scenario).play(siege.limitNanos());
      }
      Child.send(Json.write(episode));
      if (episode.lanes().isEmpty()) {
        return; // Threads may be stuck, so the parent starts another JVM.
      }
    }
  }

  /** Loads the classes, which would otherwise delay the victim's way into the line. */
  private static Episode rehearse(Siege siege, Scenario scenario) throws InterruptedException {
    try {
      return new Flood(siege, scenario).play(REHEARSAL_NANOS);
    } catch (UnsupportedOperationException refusal) {
      return Episode.withoutResult(Verdict.UNSUPPORTED, "no conditions");
    }
  }

  private Episode play(long limit) throws InterruptedException {
    Player victim = new Player("victim (" + scenario.victimRole() + ")", siege.holdNanos());
    for (int index = 0; index < siege.flood(); index++) {
      // Unequal holds keep the readers out of step.
      long hold = siege.holdNanos() + siege.holdNanos() * index / (2L * siege.flood());
      Player player = new Player(scenario.floodRole() + " " + (index + 1), hold);
      player.start(player::flood);
    }
    if (!flooding.await(FINISH_NANOS, NANOSECONDS)) {
      return Episode.withoutResult(Verdict.HUNG, "nobody could take the free lock");
    }
    NANOSECONDS.sleep(limit / LEAD_IN_DIVISOR);
    victim.start(victim::askOnce);
    victimAsked.await();
    NANOSECONDS.sleep(limit + siege.holdNanos());
    over = true;

    boolean ended =
        finished.await(FINISH_NANOS + 2 * siege.holdNanos() * players.size(), NANOSECONDS);
    Throwable error = thrown.get();
    if (error instanceof UnsupportedOperationException) {
      return Episode.withoutResult(Verdict.UNSUPPORTED, String.valueOf(error.getMessage()));
    } else if (error != null) {
      return Episode.withoutResult(Verdict.FAILED, "threw " + error);
    } else if (!ended) {
      return Episode.withoutResult(
          Verdict.HUNG, finished.getCount() + " threads still waiting after the flood had stopped");
    }
    Turn turn = victim.turns.get(0);
    long waited = turn.entered() - turn.asked();
    List<Lane> lanes = players.stream().map(player -> player.lane(turn.asked())).toList();
    Verdict verdict = waited < limit ? Verdict.SERVED : Verdict.STILL_WAITING;
    return new Episode(
        verdict, "", overtakes.get(), NANOSECONDS.toMicros(Math.min(waited, limit)), lanes);
  }

  private static void sleepUntil(long deadline) {
    for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  /** One thread. Its turns are kept in {@code System.nanoTime} until the end. */
  private final class Player {
    private final String name;
    private final long holdNanos;
    private final List<Turn> turns = new ArrayList<>();
    private boolean floods;
    private long asked;
    private boolean askedAfterVictim;

    Player(String name, long holdNanos) {
      this.name = name;
      this.holdNanos = holdNanos;
      players.add(this);
    }

    void start(Runnable part) {
      Runnable guarded =
          () -> {
            try {
              part.run();
            } catch (RuntimeException | Error e) {
              thrown.compareAndSet(null, e);
            } finally {
              flooding.countDown();
              finished.countDown();
            }
          };
      Thread thread = new Thread(guarded, name);
      thread.setDaemon(true);
      thread.start();
    }

    void flood() {
      Runnable turn = this::takeTurn;
      floods = true;
      asked = System.nanoTime();
      while (!over) {
        askedAfterVictim = victimWaiting;
        switch (scenario) {
          case READERS -> lock.read(turn);
          case WRITERS, POOL -> lock.write(turn);
          case TRY_READERS -> {
            if (!lock.tryRead(turn)) {
              LockSupport.parkNanos(holdNanos / NAPS_PER_HOLD);
            }
          }
        }
      }
    }

    void askOnce() {
      Runnable turn =
          () -> {
            victimWaiting = false;
            takeTurn();
          };
      // First, because the thread that this wakes could otherwise preempt the victim on its way in.
      victimAsked.countDown();
      LockSupport.parkNanos(siege.holdNanos() / 2);
      asked = System.nanoTime();
      victimWaiting = true;
      if (scenario == Scenario.WRITERS) {
        lock.read(turn);
      } else {
        lock.write(turn);
      }
    }

    private void takeTurn() {
      long entered = System.nanoTime();
      boolean overtook = askedAfterVictim && victimWaiting;
      if (overtook) {
        overtakes.incrementAndGet();
      }
      inside.incrementAndGet();
      sleepUntil(entered + holdNanos);
      boolean relays = floods && (scenario == Scenario.READERS || scenario == Scenario.TRY_READERS);
      if (!relays || !leaveOnceRelieved()) {
        inside.decrementAndGet();
      }
      long left = System.nanoTime();
      turns.add(new Turn(asked, entered, left, overtook));
      asked = left;
      flooding.countDown();
    }

    /**
     * Keeps the reads overlapping: the last reader inside waits up to one more hold for another.
     */
    private boolean leaveOnceRelieved() {
      for (int nap = 0; nap < NAPS_PER_HOLD; nap++) {
        if (inside.getAndUpdate(count -> Math.max(1, count - 1)) > 1) {
          return true;
        }
        sleepUntil(System.nanoTime() + holdNanos / NAPS_PER_HOLD);
      }
      return false;
    }

    Lane lane(long origin) {
      return new Lane(
          name,
          turns.stream()
              .map(
                  turn ->
                      new Turn(
                          NANOSECONDS.toMicros(turn.asked() - origin),
                          NANOSECONDS.toMicros(turn.entered() - origin),
                          NANOSECONDS.toMicros(turn.left() - origin),
                          turn.overtook()))
              .toList());
    }
  }
}
