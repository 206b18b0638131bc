package io.starvefree.simulator.internal.run;

/** Something that Java allows and that the model leaves out, so that a pass does not cover it. */
public enum Gap {
  VERY_STALE_READS(
      "A read could have seen a write to '%s' that was over 32 writes old, which was not tried.");

  private final String sentence;

  Gap(String sentence) {
    this.sentence = sentence;
  }

  String sentence(Object... subjects) {
    return sentence.formatted(subjects);
  }
}
