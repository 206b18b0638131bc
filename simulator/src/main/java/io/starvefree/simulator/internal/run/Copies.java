package io.starvefree.simulator.internal.run;

/**
 * The names of the simulator's copies of {@code java.util} and the packages below it. No loader but
 * the JDK's may define a class there, so the copies are made, from the running JDK, under another.
 */
public final class Copies {
  /** Comes before the original's name. */
  public static final String PREFIX = "simulated.";

  private Copies() {}

  /** Takes the prefix out of any names in a text. */
  public static String originalText(String text) {
    return text.replace(PREFIX + "java.", "java.").replace(PREFIX + "jdk.", "jdk.");
  }
}
