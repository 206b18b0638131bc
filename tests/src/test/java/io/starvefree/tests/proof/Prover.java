package io.starvefree.tests.proof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;

/** What {@code tests/run proof} runs. It needs only the JDK, so that Maven need not start. */
final class Prover {
  private static final Path MODELS = Path.of("tests/src/proof");
  private static final Path OUTPUT = Path.of("tests/target/proof");

  /** Each search may take gigabytes. */
  private static final int MOST_AT_ONCE = 4;

  private record Report(String text, boolean asExpected) {}

  private Prover() {}

  /** Takes {@code usual} or {@code deep}, and a regular expression for the cases' names. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ExecutionException {
    List<Case> cases;
    try {
      cases = select(args[0].equals("deep"), args[1]);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    runtime.addShutdownHook(
        new Thread(() -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy)));
    ExecutorService workers =
        Executors.newFixedThreadPool(Math.min(runtime.availableProcessors(), MOST_AT_ONCE));
    List<Future<Report>> reports = new ArrayList<>();
    for (Case subject : cases) {
      reports.add(workers.submit(() -> prove(subject)));
    }
    workers.shutdown();

    int failed = 0;
    for (Future<Report> pending : reports) {
      Report report = pending.get();
      System.out.print(report.text());
      failed += report.asExpected() ? 0 : 1;
    }
    System.out.println(cases.size() - failed + " of " + cases.size() + " cases ended as expected");
    System.exit(failed == 0 ? 0 : 1);
  }

  private static List<Case> select(boolean deep, String regex) throws IOException {
    Pattern filter = Pattern.compile(regex);
    List<Case> cases =
        Case.readAll(MODELS).stream()
            .filter(subject -> (subject.kind() == Case.Kind.DEEP) == deep)
            .filter(subject -> filter.matcher(subject.name()).find())
            .toList();
    if (cases.isEmpty()) {
      throw new IllegalArgumentException("no case in " + MODELS + " matches " + regex);
    }
    return cases;
  }

  private static Report prove(Case subject) throws InterruptedException {
    StringBuilder text = new StringBuilder();
    boolean asExpected = true;
    try {
      Verifier verifier = new Verifier(subject, OUTPUT);
      for (Map.Entry<String, Verdict> expected : subject.expected().entrySet()) {
        Verifier.Result result = verifier.search(expected.getKey());
        text.append(
            String.format(
                Locale.ROOT,
                "%-44s %-9s %-13s %,11d states",
                subject,
                expected.getKey(),
                result.verdict(),
                result.states()));
        if (result.verdict() != expected.getValue()) {
          asExpected = false;
          text.append("  FAILED: expected " + expected.getValue() + "; see " + result.details());
        } else if (subject.kind() == Case.Kind.FAULT && result.verdict().hasTrail()) {
          text.append("  fault caught");
        }
        text.append('\n');
      }
    } catch (IOException e) {
      return new Report(text + subject.name() + " FAILED: " + e.getMessage() + "\n", false);
    }
    return new Report(text.toString(), asExpected);
  }
}
