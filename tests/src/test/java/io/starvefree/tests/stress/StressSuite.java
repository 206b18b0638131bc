package io.starvefree.tests.stress;

import io.starvefree.lab.litmus.StressResult;
import io.starvefree.lab.litmus.StressRun;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The jcstress tests of this package. */
public final class StressSuite {
  private static final String PREFIX = StressSuite.class.getPackageName() + ".";

  private StressSuite() {}

  /**
   * Runs the tests whose names contain a match of the regular expression. They are listed from the
   * classes, not from jcstress's own index, so one that is missing there fails as not run.
   */
  static Map<String, StressResult> run(String regex, Duration time, int forks)
      throws IOException, InterruptedException {
    List<String> tests =
        Stream.of(
                Exclusion.class,
                Visibility.class,
                GrantOrCancel.class,
                MainLock.class,
                Combining.class)
            .flatMap(family -> Arrays.stream(family.getClasses()))
            .map(Class::getCanonicalName)
            .filter(name -> Pattern.compile(regex).matcher(shortName(name)).find())
            .toList();
    if (tests.isEmpty()) {
      throw new IllegalArgumentException("no jcstress test matches " + regex);
    }
    return new StressRun(time, forks).run(tests);
  }

  static String shortName(String test) {
    return test.substring(PREFIX.length());
  }

  /**
   * For the fault set: prints {@code FAILED} and the first test with a forbidden outcome, or else
   * {@code PASSED}.
   *
   * @param args a regular expression that selects the tests, and the milliseconds for each fork
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Duration time = Duration.ofMillis(Long.parseLong(args[1]));
    for (Map.Entry<String, StressResult> test : run(args[0], time, 3).entrySet()) {
      StressResult result = test.getValue();
      if (result.outcomes().isEmpty()) {
        throw new IllegalStateException(test.getKey() + " " + result.failure().orElseThrow());
      }
      if (result.failure().isPresent()) {
        System.out.println("FAILED " + shortName(test.getKey()) + ": " + result.failure().get());
        System.exit(1);
      }
    }
    System.out.println("PASSED");
  }
}
