package io.starvefree.tests.park.differential;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** What a script may do to one pair of classes. */
interface Dialect {
  Twin jdk();

  Twin ours();

  /** Lists the threads in the JDK's line, head first. */
  List<Thread> line();

  /** Lists the moves for one step. A move that is listed twice is twice as likely. */
  List<Move> moves(Random random);

  /** Names the monitoring methods that must agree after every step. */
  List<String> monitors();

  /** Makes an idle actor do what brings the waiting ones nearer to their end. */
  void windDown(int actor, BiConsumer<Integer, Move> play);
}
