package io.starvefree.tests.park.differential;

import io.starvefree.lab.check.threads.Cast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** What a script may do to one pair of classes. */
abstract class Dialect {
  final Twin jdk;
  final Twin ours;
  private final Jdk.Fair fair;

  Dialect(Jdk.Fair fair, Object counterpart, Cast cast) {
    this.fair = fair;
    this.jdk = new Twin(fair, "jdk", cast);
    this.ours = new Twin(counterpart, "ours", cast);
  }

  /** Lists the threads in the JDK's line, head first. */
  final List<Thread> line() {
    List<Thread> line = new ArrayList<>(fair.getQueuedThreads());
    // The JDK lists them from the tail.
    Collections.reverse(line);
    return line;
  }

  /** Lists the moves for one step. A move that is listed twice is twice as likely. */
  abstract List<Move> moves(Random random);

  /** Names the monitoring methods that must agree after every step. */
  abstract List<String> monitors();

  /** Makes an idle actor do what brings the waiting ones nearer to their end. */
  abstract void windDown(int actor, BiConsumer<Integer, Move> play);
}
