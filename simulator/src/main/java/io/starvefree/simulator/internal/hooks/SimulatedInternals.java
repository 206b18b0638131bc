package io.starvefree.simulator.internal.hooks;

/** Takes the place of the internal classes that later JDKs' pools and adders use. */
@SuppressWarnings("UnusedVariable") // The parameters are the replaced method's.
public final class SimulatedInternals {
  private SimulatedInternals() {}

  /** For {@code SharedThreadContainer}. */
  public static final class Container {
    private Container() {}

    public static Container create(String name) {
      return new Container();
    }

    public void start(Thread thread) {
      ThreadCalls.start(thread);
    }

    public void close() {}
  }

  /** For {@code JavaUtilConcurrentTLRAccess}. */
  public interface Probes {
    default int getThreadLocalRandomProbe() {
      return SimulatedRandom.getProbe();
    }

    default int advanceThreadLocalRandomProbe(int probe) {
      return SimulatedRandom.advanceProbe(probe);
    }
  }

  public static Probes getJavaUtilConcurrentTLRAccess() {
    return new Probes() {};
  }

  public static int newLength(int oldLength, int leastGrowth, int wantedGrowth) {
    return Math.addExact(oldLength, Math.max(leastGrowth, wantedGrowth));
  }
}
