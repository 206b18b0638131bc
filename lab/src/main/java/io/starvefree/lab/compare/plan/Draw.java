package io.starvefree.lab.compare.plan;

import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Workload;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * The loads of {@code --draw}. A seed gives the same ones on every JDK, because the results of
 * {@link Random} and {@link StrictMath} are specified. Changing a range or the order of the draws
 * changes the loads of every seed.
 */
public final class Draw {
  private static final int KINDS = 5;

  private final Random random;

  private Draw(long seed) {
    // Random's first numbers are nearly equal for neighbouring seeds, so those are spread out.
    long spread = seed * 0x9E3779B97F4A7C15L;
    random = new Random(spread ^ (spread >>> 32));
  }

  /** Draws distinct loads. A larger count adds loads after those of a smaller one. */
  public static List<Recipe> loads(int count, long seed) {
    Draw draw = new Draw(seed);
    Set<Recipe> loads = new LinkedHashSet<>();
    while (loads.size() < count) {
      loads.add(draw.next(loads.size() % KINDS));
    }
    return List.copyOf(loads);
  }

  private Recipe next(int kind) {
    String think = time(500, 30_000);
    return switch (kind) {
      case 0 ->
          new Recipe(Shape.striped(Workload.CACHE, 1), whole(2, 200), whole(1, 50), "0", think);
      case 1 ->
          new Recipe(Shape.striped(Workload.MUTEX, 1), whole(2, 200), 100, time(50, 5_000), think);
      case 2 -> {
        Shape queue = Shape.queue(whole(1, 32), whole(1, 32), whole(8, 1_024));
        yield new Recipe(queue, queue.producers() + queue.consumers(), 100, "0", think);
      }
      case 3 -> new Recipe(Shape.pool(whole(2, 16)), whole(8, 200), 100, time(200, 10_000), think);
      default -> new Recipe(Shape.skewedMutexes(whole(4, 64)), whole(4, 200), 100, "200ns", think);
    };
  }

  /** Draws log-uniformly, and rounds. */
  private int whole(int least, int most) {
    return (int) Math.round(least * StrictMath.pow((double) most / least, random.nextDouble()));
  }

  /** Keeps two digits, so that a load's label gives its times exactly. */
  private String time(int leastNanos, int mostNanos) {
    return BigDecimal.valueOf(whole(leastNanos, mostNanos)).round(new MathContext(2)).longValue()
        + "ns";
  }
}
