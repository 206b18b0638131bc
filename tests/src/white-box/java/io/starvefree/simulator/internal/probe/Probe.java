package io.starvefree.simulator.internal.probe;

import io.starvefree.simulator.internal.memory.Mode;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Program;
import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Is called before each ordering in the libraries. It notes which ones a run reaches, and weakens
 * the chosen one. Its package keeps it out of the model, so that it orders nothing itself.
 */
public final class Probe {
  private static final Map<Program, Probe> OF_THE_LATEST_RUN = new ConcurrentHashMap<>();

  private final int chosen;
  private final Mode weaker;
  private BigInteger reached = BigInteger.ZERO;

  private Probe(int chosen, Mode weaker) {
    this.chosen = chosen;
    this.weaker = weaker;
  }

  /** Begins a run. A negative site weakens nothing. */
  public static Probe weakening(int site, String mode) {
    Probe probe = new Probe(site, Mode.valueOf(mode));
    OF_THE_LATEST_RUN.put(Actor.caller().run.program, probe);
    return probe;
  }

  public static void before(int site) {
    Actor self = Actor.inModel();
    if (self == null) {
      return;
    }
    Probe probe = OF_THE_LATEST_RUN.get(self.run.program);
    if (site == probe.chosen) {
      self.weakened = probe.weaker;
    } else if (probe.chosen < 0) {
      probe.reached = probe.reached.setBit(site);
    }
  }

  /** If it weakens nothing, a bit for each site that the run has reached. */
  public BigInteger reached() {
    return reached;
  }
}
