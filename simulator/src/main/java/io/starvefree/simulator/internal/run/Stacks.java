package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Variable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the program's frames on a simulated thread's stack from the JDK's and the simulator's. */
public final class Stacks {
  private static final String INTERNAL = "io.starvefree.simulator.internal.";

  private static final Pattern BELOW_THE_PROGRAM =
      Pattern.compile(Pattern.quote(INTERNAL) + "(run|search|subjects)\\..*");

  /** These pass a call on, and have no races of their own. */
  private static final Pattern MACHINERY =
      Pattern.compile("(java|jdk|sun)\\..*|" + Pattern.quote(INTERNAL) + "(?!inside\\.).*");

  private static final Pattern OWN_LIBRARIES =
      Pattern.compile("io\\.starvefree\\.(core|spin|park)\\..*");

  /**
   * How the program came to the calling thread's present step.
   *
   * @param line the program's innermost line, if it is known
   * @param library the JDK's class that it called there. Empty if it took the step itself
   * @param isConcurrent whether the way leads through a class that races on purpose
   */
  record Call(String line, String library, boolean isConcurrent) {}

  private Stacks() {}

  /**
   * Leaves out the frames that differ from run to run, so that a program which looks at its stack
   * takes the same steps in a replay.
   */
  public static StackTraceElement[] cut(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .dropWhile(frame -> frame.getClassName().startsWith(INTERNAL + "run."))
        .takeWhile(frame -> !BELOW_THE_PROGRAM.matcher(frame.getClassName()).matches())
        .filter(frame -> !frame.getClassName().startsWith("jdk.internal.reflect."))
        .filter(frame -> !frame.getClassName().startsWith(INTERNAL + "hooks."))
        .toArray(StackTraceElement[]::new);
  }

  static Call call() {
    return StackWalker.getInstance().walk(Stacks::call);
  }

  private static Call call(Stream<StackWalker.StackFrame> stack) {
    String library = "";
    boolean isConcurrent = false;
    for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackWalker.StackFrame frame = frames.next();
      String name = frame.getClassName();
      if (name.startsWith(Copies.PREFIX)) {
        String outer = Copies.originalText(name).replaceFirst("\\$.*", "");
        // A wrapper such as a synchronized list says less than what it wraps.
        library = library.isEmpty() || !outer.equals("java.util.Collections") ? outer : library;
        isConcurrent |= Variable.isTrusted(name);
      } else if (!MACHINERY.matcher(name).matches() && frame.getLineNumber() != 0) {
        boolean isKnown = frame.getFileName() != null && frame.getLineNumber() > 0;
        return new Call(
            isKnown ? frame.getFileName() + ":" + frame.getLineNumber() : "",
            library,
            isConcurrent || OWN_LIBRARIES.matcher(name).matches());
      }
    }
    return new Call("", library, isConcurrent);
  }

  /** Whether the program itself called the JDK's lock or condition in which the caller is. */
  static boolean isCalledByProgram() {
    return call().library.startsWith("java.util.concurrent.locks.");
  }
}
