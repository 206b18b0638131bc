package io.starvefree.park;

import io.starvefree.park.internal.platform.Handles;
import io.starvefree.park.internal.platform.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;

/**
 * Elects the one thread that may consume the wait queue.
 *
 * <p>Whoever changes something that the line depends on asks for a <em>pass</em> over it. If the
 * role is free, that thread takes it and makes the pass. If not, it leaves a note and goes on, and
 * the consumer makes another pass before it leaves. So every request is followed by a whole pass,
 * and a releaser never waits for anyone.
 *
 * <p>A stream of arrivals could keep one thread making passes for ever. After a few, it marks
 * itself tired; the next thread to bring an arrival becomes its heir, and waits to take over when
 * the current pass ends. A release asks for a pass only if it lets the head in, so without arrivals
 * the notes run out with the line.
 *
 * <p>Every access to {@code role} is volatile. That orders each consumer's plain writes before the
 * next consumer's reads, and a requester's change before the pass that answers it.
 *
 * <p>A lock is one object built up through this class and its subclasses, a job to a class, because
 * an object for each job would not fit in an idle lock's 160 bytes. The JDK's superclass is what
 * thread dumps and deadlock detection look for.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class ConsumerRole extends AbstractOwnableSynchronizer {
  private static final int FREE = 0;
  private static final int HELD = 1;
  private static final int NOTE = 2;
  private static final int TIRED = 4;
  private static final int HEIR = 8;

  static final int PASSES_UNTIL_TIRED = 3;

  private static final VarHandle ROLE = Handles.field(MethodHandles.lookup(), "role", byte.class);

  private volatile byte role;

  /** Asks for a pass. Returns true if the caller is now the consumer and must make it. */
  final boolean requestPass(boolean arriving) {
    int seen = role;
    while (true) {
      boolean inherits = arriving && (seen & (TIRED | HEIR)) == TIRED;
      int wanted = seen == FREE ? HELD : seen | NOTE | (inherits ? HEIR : 0);
      if (wanted == seen) {
        return false;
      }
      int found = exchange(seen, wanted);
      if (found == seen) {
        if (inherits) {
          awaitHandOver();
        }
        return seen == FREE || inherits;
      }
      if (found != FREE && !inherits) {
        // Since we looked, a note was left or a pass has begun. Either serves us too.
        return false;
      }
      seen = found;
    }
  }

  /**
   * Ends a pass. Returns true if the caller has left the role, or false if it must make another.
   *
   * @param passes how many it has made
   * @param unfinished whether the pass left work undone
   */
  final boolean finishPass(int passes, boolean unfinished) {
    int seen = role;
    // Others only add bits, so this retries twice at most.
    while ((seen & HEIR) == 0) {
      boolean again = unfinished || (seen & NOTE) != 0;
      int tired = passes >= PASSES_UNTIL_TIRED ? TIRED : 0;
      int found = exchange(seen, again ? HELD | tired : FREE);
      if (found == seen) {
        return !again;
      }
      seen = found;
    }
    role = HELD;
    return true;
  }

  /** Leaves the role in the middle of a pass that threw, so that later requests are served. */
  final void abandonRole() {
    int seen = role;
    while (exchange(seen, (seen & HEIR) == 0 ? FREE : HELD) != seen) {
      seen = role;
    }
  }

  private void awaitHandOver() {
    // A virtual thread stays mounted, or the role could pass to a thread that has no carrier.
    boolean virtual = Platform.isVirtual(Thread.currentThread());
    for (int turn = 0; (role & HEIR) != 0; turn++) {
      if (virtual) {
        Platform.onSpinWait();
      } else {
        Polling.spinThenYield(turn);
      }
    }
  }

  private int exchange(int expected, int wanted) {
    return (byte) ROLE.compareAndExchange(this, (byte) expected, (byte) wanted);
  }
}
