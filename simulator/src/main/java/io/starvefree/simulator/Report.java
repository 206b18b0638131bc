package io.starvefree.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a search found. Its {@link #toString} is the whole report as text.
 *
 * @param verdict whether it found a fault
 * @param cause the fault, or why there is no verdict. Empty after a pass
 * @param complete whether it tried every run that the model has, and not a sample
 * @param runs how many runs it made
 * @param seed the seed with which it will do the same again
 * @param outcomes the outcomes that it reached, in the order of their text
 * @param skipped the scenarios that a lock does not support
 * @param story a run that shows the fault, or else an interesting outcome. Empty if there is
 *     neither
 * @param gaps after a pass, a sentence for each thing that Java allows, that the model leaves out,
 *     and that could have affected this search
 * @param races a sentence for each variable on which a race was a fault
 */
public record Report(
    Verdict verdict,
    String cause,
    boolean complete,
    long runs,
    long seed,
    List<Outcome> outcomes,
    List<String> skipped,
    List<Step> story,
    List<String> gaps,
    List<String> races) {

  /** The caution with which every report ends. */
  public static final String LEFT_OUT =
      "The simulator is a model, and knows no real compiler or processor. Run jcstress as well.";

  private static final int STEPS_PRINTED = 60;

  /** The ways in which a search can end. */
  public enum Verdict {
    /** No run went wrong. */
    PASS,
    /** A run went wrong. */
    FAIL,
    /** The code does something that the simulator cannot model. */
    REFUSED,
    /** A run passed the limit of steps or threads, or the search reached its time limit. */
    OVER_LIMIT
  }

  /** What a test says of an outcome. */
  public enum Grade {
    /** It is expected. */
    ACCEPTABLE,
    /** It is allowed, and is what the test is there to show. */
    INTERESTING,
    /** It must not happen, or the test does not list it. */
    FORBIDDEN
  }

  /**
   * One result that runs ended with.
   *
   * @param text the result
   * @param runs how many gave it, which says nothing of how often a processor would
   * @param grade what the test says of it
   * @param description the test's words for it, if it has any
   */
  public record Outcome(String text, long runs, Grade grade, String description) {}

  /** Copies the lists. */
  public Report {
    outcomes = List.copyOf(outcomes);
    skipped = List.copyOf(skipped);
    story = List.copyOf(story);
    gaps = List.copyOf(gaps);
    races = List.copyOf(races);
  }

  /**
   * Makes a report that names no gaps and no races.
   *
   * @param verdict whether it found a fault
   * @param cause the fault, or why there is no verdict
   * @param complete whether it tried every run
   * @param runs how many runs it made
   * @param seed its seed
   * @param outcomes the outcomes that it reached
   * @param skipped the scenarios that a lock does not support
   * @param story a run that is worth telling
   */
  public Report(
      Verdict verdict,
      String cause,
      boolean complete,
      long runs,
      long seed,
      List<Outcome> outcomes,
      List<String> skipped,
      List<Step> story) {
    this(verdict, cause, complete, runs, seed, outcomes, skipped, story, List.of(), List.of());
  }

  /**
   * Fails a test unless the search passed.
   *
   * @throws AssertionError with the whole report, if the verdict is any other
   */
  public void assertPassed() {
    if (verdict != Verdict.PASS) {
      throw new AssertionError(this);
    }
  }

  /**
   * Gives the verdict in one line.
   *
   * @return a line that starts with {@code PASS}, {@code FAIL}, {@code REFUSED} or {@code LIMIT}
   */
  public String headline() {
    String made = String.format(Locale.ROOT, "%,d run%s", runs, runs == 1 ? "" : "s");
    String search = (complete ? "complete" : "sampled") + " search of " + made + ", seed " + seed;
    return printable(
        switch (verdict) {
          case PASS -> "PASS: no fault in a " + search;
          case FAIL -> "FAIL: " + cause + " (" + search + ")";
          case REFUSED -> "REFUSED: " + cause;
          case OVER_LIMIT ->
              "LIMIT: "
                  + cause
                  + ", so there is no verdict ("
                  + made
                  + " without a fault, seed "
                  + seed
                  + ")";
        });
  }

  /**
   * Gives the outcomes, what was skipped, the gaps, the other races and the story.
   *
   * @return lines of text, of which there may be none
   */
  public List<String> details() {
    List<String> lines = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%,9d  %-11s  [%s]  %s",
              outcome.runs,
              outcome.grade.name().toLowerCase(Locale.ROOT),
              outcome.text,
              outcome.description));
    }
    if (!lines.isEmpty()) {
      lines.add(0, "     runs  grade        outcome");
    }
    skipped.forEach(
        scenario ->
            lines.add(
                "  skipped the scenario "
                    + scenario
                    + ", which calls a method that the lock lacks"));
    gaps.forEach(gap -> lines.add("  not covered: " + gap));
    races.stream()
        .filter(race -> !cause.contains(race))
        .forEach(race -> lines.add("  also " + race));
    lines.addAll(storyLines());
    return lines.stream().map(line -> printable(line).stripTrailing()).toList();
  }

  /** A long story is cut to its end, and to the stale reads before that. */
  private List<String> storyLines() {
    if (story.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    int cut = Math.max(0, story.size() - STEPS_PRINTED);
    lines.add("");
    lines.add(
        (verdict == Verdict.FAIL ? "A run that fails" : "A run with an interesting outcome")
            + (cut == 0 ? ":" : ", with only the stale reads of its first " + cut + " steps:"));
    int width = story.stream().mapToInt(step -> step.thread().length()).max().orElse(1);
    for (Step step : story) {
      if (step.number() > cut || step.stale()) {
        String source = step.source().isEmpty() ? "" : "  [" + step.source() + "]";
        lines.add(
            String.format(
                Locale.ROOT,
                "%5d  %-" + width + "s  %s%s",
                step.number(),
                step.thread(),
                step.told(),
                source));
      }
    }
    return lines;
  }

  /** Keeps the program's own text from breaking a line, or from steering a terminal. */
  private static String printable(String line) {
    return line.replaceAll("\\p{Cc}+", " ");
  }

  @Override
  public String toString() {
    return Stream.of(List.of(headline()), details(), List.of(LEFT_OUT))
        .flatMap(List::stream)
        .collect(Collectors.joining(System.lineSeparator()));
  }
}
