package io.starvefree.agent.meter;

import io.starvefree.agent.meter.Trail.Wait;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Charges the time of each waiting thread to the line at which it waits, if nothing times it. */
@SuppressWarnings("IdentityHashMapUsage")
final class SampledWaits {
  /** Bounds the time for which one sample stops the program. */
  private static final int MOST_STACKS = 16;

  private static final int MOST_BLOCKERS = 4_096;

  private final Spots spots;
  private final SampledLines lines = new SampledLines();

  /**
   * Where a thread was seen to wait on each object, the least recently used first. All of a lock's
   * waits go to that one line. For other waits it is a guess, until their own stacks are read.
   */
  private final Map<@Nullable String, Spot> spotsOfBlockers = new LinkedHashMap<>(16, 0.75f, true);

  private final Random random = new Random(0);
  private final Map<Long, Trail> trails = new HashMap<>();

  SampledWaits(Spots spots) {
    this.spots = spots;
  }

  /** Takes all the platform threads, and the waits that are being timed. */
  void see(List<Thread> threads, List<OpenWait> timed, Sample sample) {
    List<Wait> waits = find(threads, timed, sample);
    waits.forEach(this::recall);
    readStacks(waits, sample);
    List<Wait> charged = new ArrayList<>();
    waits.forEach(this::recall);
    Set<Spot> inUse = new HashSet<>();
    trails.values().forEach(trail -> trail.addSpotsLeft(inUse));
    for (Wait wait : waits) {
      Spot spot = wait.spot;
      if (spot != null && !spot.equals(spots.nowhere)) {
        spot.charge(wait.uncharged, wait.span.nanos, inUse.contains(spot));
        wait.uncharged = 0;
        charged.add(wait);
      }
    }
    lines.see(charged, threads, sample);
  }

  private List<Wait> find(List<Thread> threads, List<OpenWait> timed, Sample sample) {
    Set<Object> timedThreads = identitySet();
    timed.forEach(wait -> timedThreads.add(wait.thread()));
    Map<Object, Set<Object>> queues = new IdentityHashMap<>();
    List<Thread> untimed = threads.stream().filter(each -> !timedThreads.contains(each)).toList();
    long[] ids = untimed.stream().mapToLong(ThreadIds::of).toArray();
    @Nullable ThreadInfo[] states = sample.states(ids);
    Set<Trail> waiting = new HashSet<>();
    List<Wait> waits = new ArrayList<>();
    for (int index = 0; index < ids.length; index++) {
      Thread thread = untimed.get(index);
      ThreadInfo info = states[index];
      if (info == null || !isWaiting(info)) {
        continue;
      }
      Trail trail = trails.computeIfAbsent(ids[index], absent -> new Trail(thread));
      waiting.add(trail);
      Wait wait = trail.see(info, retakenBy(thread, info, queues), sample.now());
      // A timed wait may have begun since those were listed, but then no earlier sample saw it.
      if (wait.span.nanos > 0 || !mayBeTimed(wait)) {
        wait.uncharged += sample.nanos();
        waits.add(wait);
      }
    }
    for (Trail trail : trails.values()) {
      if (!waiting.contains(trail)) {
        trail.end();
      }
    }
    trails.values().removeIf(Trail::isOver);

    return waits;
  }

  private static boolean isWaiting(ThreadInfo info) {
    return switch (info.getThreadState()) {
      case WAITING, TIMED_WAITING -> true;
      case BLOCKED -> info.getLockName() != null && !Stacks.isAgents(info.getLockName());
      default -> false;
    };
  }

  private static boolean mayBeTimed(Wait wait) {
    String blocker = wait.blockerClass();
    return blocker != null
        && (blocker.endsWith("$Watched")
            || (Stacks.isAgents(blocker) && !blocker.endsWith("Condition")));
  }

  /** Gives the lock that a thread in {@code await} is waiting to take back, if it is. */
  private static @Nullable Object retakenBy(
      Thread thread, ThreadInfo info, Map<Object, Set<Object>> queues) {
    Object blocker = LockSupport.getBlocker(thread);
    Object lock = Blocker.lockOfCondition(blocker);
    if (blocker == null
        || lock == null
        || info.getLockInfo() == null
        || info.getLockInfo().getIdentityHashCode() != System.identityHashCode(blocker)) {
      return null;
    }
    Set<Object> queue = queues.get(lock);
    if (queue == null) {
      queue = identitySet();
      queue.addAll(Blocker.queuedThreads(blocker, lock));
      queues.put(lock, queue);
    }
    return queue.contains(thread) ? lock : null;
  }

  private void recall(Wait wait) {
    Spot spot = wait.placed ? null : spotsOfBlockers.get(wait.blocker());
    if (spot != null) {
      wait.spot = spot;
      wait.placed = wait.lock != null;
    }
  }

  /** Reads the stacks of waits at unknown lines, and of those that set a record. */
  private void readStacks(List<Wait> waits, Sample sample) {
    List<Wait> chosen = choose(waits);
    if (chosen.isEmpty()) {
      return;
    }
    @Nullable ThreadInfo[] infos =
        sample.stacks(chosen.stream().mapToLong(wait -> ThreadIds.of(wait.thread)).toArray());
    // A pool's threads mostly wait with the same stack, which is slow to judge.
    Map<List<?>, Spot> judged = new HashMap<>();
    for (int index = 0; index < infos.length; index++) {
      ThreadInfo info = infos[index];
      if (info != null && chosen.get(index).isShownBy(info)) {
        place(chosen.get(index), info, judged);
      }
    }
  }

  /** Takes the waits in a new order each time, so that none is always left over. */
  private List<Wait> choose(List<Wait> waits) {
    List<Wait> shuffled = new ArrayList<>(waits);
    Collections.shuffle(shuffled, random);
    List<Wait> unknown = new ArrayList<>();
    List<Wait> others = new ArrayList<>();
    List<Wait> records = new ArrayList<>();
    Set<Object> taken = new HashSet<>();
    for (Wait wait : shuffled) {
      if (wait.placed) {
        if (setsRecord(wait) && taken.add(Objects.requireNonNull(wait.spot))) {
          records.add(wait);
        }
      } else if (wait.spot == null && taken.add(String.valueOf(wait.blocker()))) {
        unknown.add(wait);
      } else {
        others.add(wait);
      }
    }
    return Stream.of(unknown, records, others).flatMap(List::stream).limit(MOST_STACKS).toList();
  }

  private boolean setsRecord(Wait wait) {
    Spot spot = wait.spot;
    return spot != null && !spot.equals(spots.nowhere) && spot.tally().wantsWaiter(wait.span);
  }

  private void place(Wait wait, ThreadInfo info, Map<List<?>, Spot> judged) {
    StackTraceElement[] stack = info.getStackTrace();
    recall(wait);
    if (wait.lock == null) {
      Spot spot =
          judged.computeIfAbsent(
              Arrays.asList(wait.blockerClass(), List.of(stack)),
              absent -> spots.find(Purpose.of(wait.blockerClass(), stack), stack));
      Objects.requireNonNull(trails.get(ThreadIds.of(wait.thread))).remember(wait, spot);
      settle(wait, spot);
    } else if (!wait.placed) {
      boolean retaken = wait.retaken != null;
      String kind = retaken ? Blocker.lockKind(wait.lock.getClassName()) : Sample.lockKind(info);
      // The one wait for a watched lock that is not timed is that of a thread woken in await.
      boolean afterAwait = retaken || mayBeTimed(wait);
      settle(
          wait, spots.find(Purpose.ofLock(kind == null ? "lock" : kind, afterAwait, stack), stack));
    }
    if (wait.spot != null && setsRecord(wait)) {
      wait.spot.tally().sawWaiter(wait.span, wait.thread, stack);
    }
  }

  private void settle(Wait wait, Spot spot) {
    wait.spot = spot;
    wait.placed = true;
    if (wait.blocker() != null) {
      spotsOfBlockers.put(wait.blocker(), spot);
    }
    if (spotsOfBlockers.size() > MOST_BLOCKERS) {
      spotsOfBlockers.remove(spotsOfBlockers.keySet().iterator().next());
    }
  }

  /** A thread's own {@code hashCode} and {@code equals} are the program's code. */
  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
