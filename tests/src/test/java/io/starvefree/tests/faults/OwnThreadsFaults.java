package io.starvefree.tests.faults;

import static io.starvefree.tests.faults.Checker.MODEL;

import java.util.List;

/** The faults of the library's own executor: mostly, a row of its table that does not read. */
final class OwnThreadsFaults {
  static final List<Fault> ALL =
      List.of(
          fault("end-misses-a-task", "if (queue.peek() != null || (", "if ((", "task-against-end"),
          fault(
              "end-misses-a-pledge",
              "(threads(left) <= 0 && isPledged())",
              "false",
              "pledge-against-end"),
          fault("no-successor", "if (queue.peek() != null) { summon(); }", "", "blocked-task"),
          fault(
              "refused-task-runs",
              "if (job.claim()) { queue.remove(job);",
              "if (job != null) {",
              "failed-start"));

  private OwnThreadsFaults() {}

  private static Fault fault(String name, String original, String broken, String scenario) {
    return new Fault(
        "own-threads-" + name,
        "park.internal.threads.OwnThreads",
        original,
        broken,
        MODEL,
        "^OwnThreads/" + scenario);
  }
}
