package io.starvefree.simulator.internal.run;

import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the source lines of a step. */
final class Sources {
  /** These only pass an access on, so the line that matters is their caller's. */
  private static final Pattern PASSED_OVER =
      Pattern.compile(
          "(java|jdk|sun)\\..*|io\\.starvefree\\.simulator\\.internal\\.(?!inside\\.).*|"
              + Pattern.quote(Copies.PREFIX + "java.util.concurrent.atomic.Atomic")
              + ".*");

  private Sources() {}

  /**
   * The calling thread's line in the program, with the nearest line in another of the program's
   * files that led there.
   */
  static Optional<String> caller() {
    return StackWalker.getInstance()
        .walk(frames -> describe(frames.map(StackWalker.StackFrame::toStackTraceElement)));
  }

  static Optional<String> describe(Stream<StackTraceElement> stack) {
    String inner = null;
    String innerFile = "";
    for (Iterator<StackTraceElement> frames = stack.iterator(); frames.hasNext(); ) {
      StackTraceElement frame = frames.next();
      if (PASSED_OVER.matcher(frame.getClassName()).matches() || frame.getLineNumber() == 0) {
        continue;
      }
      String file = Objects.requireNonNullElse(frame.getFileName(), frame.getClassName());
      String line = frame.getLineNumber() > 0 ? file + ":" + frame.getLineNumber() : file;
      if (inner == null) {
        inner = line;
        innerFile = file;
      } else if (!file.equals(innerFile) && !frame.getClassName().startsWith(Copies.PREFIX)) {
        // The scenarios that the simulator brings are not the reader's code.
        boolean ours = frame.getClassName().startsWith("io.starvefree.simulator.internal.");
        return Optional.of(ours ? inner : inner + " from " + line);
      }
    }
    return Optional.ofNullable(inner);
  }
}
