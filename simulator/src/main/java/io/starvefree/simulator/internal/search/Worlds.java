package io.starvefree.simulator.internal.search;

import io.starvefree.simulator.internal.load.Rewriter;
import io.starvefree.simulator.internal.load.World;
import java.util.HashMap;
import java.util.Map;

/** The rewritten copies of one loader's classes, one for each number of processors. */
public final class Worlds {
  private final Rewriter rewriter;
  private final Map<Integer, World> byProcessors = new HashMap<>();

  public Worlds(ClassLoader source) {
    rewriter = new Rewriter(source);
  }

  World with(int processors) {
    return byProcessors.computeIfAbsent(processors, count -> new World(rewriter, count));
  }
}
