package io.starvefree.agent.meter;

import java.util.ArrayList;
import java.util.List;

/** Turns stacks into short text, which keeps no class loaded. */
final class Stacks {
  private static final int MOST_FRAMES = 32;
  private static final int LONGEST_TEXT = 200;
  private static final List<String> JDK = List.of("java.", "jdk.", "sun.", "com.sun.");
  private static final List<String> OUR_PARTS = List.of("agent.", "core.", "park.", "spin.");

  /** The build renames the agent's own copy of the library, and so any constant that spells it. */
  private static final String OURS = "io.starvefree.";

  private Stacks() {}

  /** Tells whether a class is from our libraries or the agent. */
  static boolean isOurs(String className) {
    return className.startsWith(OURS) && startsWithAny(className, OURS.length(), OUR_PARTS);
  }

  /** Tells whether a class is the agent's own, or its copy of one of our locks. */
  static boolean isAgents(String className) {
    return className.startsWith(OURS + "agent.");
  }

  /** Tells whether a frame is from the program or one of its libraries, other than ours. */
  static boolean isPrograms(StackTraceElement frame) {
    String name = frame.getClassName();
    return !startsWithAny(name, 0, JDK) && !isOurs(name) && !isHidden(frame);
  }

  /** Leaves out how the thread parks, or reports to the agent, and starts with what it called. */
  static List<String> describe(StackTraceElement[] stack) {
    List<String> frames = new ArrayList<>();
    for (StackTraceElement frame : stack) {
      boolean leading = frames.isEmpty() && isMachinery(frame);
      boolean shown = !leading && !isHidden(frame) && !isAgents(frame.getClassName());
      if (shown && frames.size() < MOST_FRAMES) {
        frames.add(cut(Site.of(frame, null).toString()));
      }
    }
    return List.copyOf(frames);
  }

  static String cut(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT - 3) + "...";
  }

  private static boolean isMachinery(StackTraceElement frame) {
    String name = frame.getClassName();
    return name.startsWith("jdk.internal.")
        || name.startsWith("java.lang.VirtualThread")
        || name.startsWith("java.lang.System$")
        || name.equals("java.util.concurrent.locks.LockSupport")
        || (name.startsWith("java.util.concurrent.locks.AbstractQueued")
            && !name.endsWith("$ConditionObject"))
        || (name.startsWith("java.util.concurrent.")
            && name.contains("$")
            && name.matches(".*Sync(\\$Watched)?"))
        || (name.equals("java.util.concurrent.ForkJoinPool")
            && frame.getMethodName().endsWith("anagedBlock"))
        || (isOurs(name) && name.contains(".internal."));
  }

  /** A lambda's class has a slash in its name. */
  private static boolean isHidden(StackTraceElement frame) {
    return frame.getClassName().contains("/");
  }

  private static boolean startsWithAny(String name, int offset, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix, offset)) {
        return true;
      }
    }
    return false;
  }
}
