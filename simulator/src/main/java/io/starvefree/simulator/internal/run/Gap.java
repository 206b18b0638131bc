package io.starvefree.simulator.internal.run;

import java.util.Locale;

/** Something that Java allows and that the model leaves out, so that a pass does not cover it. */
public enum Gap {
  LOAD_BUFFERING(
      "A read of '%s' was not tried seeing a write that its own thread's later write led to (load"
          + " buffering). An acquiring read would rule that out."),
  PLAIN_REREADS(
      "'%s' is read plainly more than once in a race. Java lets a later read see an older value, or"
          + " never the new one, in more ways than were tried."),
  SPLIT_VALUES(
      "'%s' has 64 bits and is accessed plainly in a race. A JVM may mix the halves of two values,"
          + " which was not tried."),
  VOLATILE_ORDER(
      "A volatile access or a full fence follows another thread's only through a weaker access. Java"
          + " allows the opposite order too, which was not tried."),
  DEPENDENCY(
      "'%s' was taken to be up to date because its object was found through a reference that was"
          + " read without acquiring. Processors order that, but Java does not promise it, and it"
          + " is not so if the thread uses a reference that it already had."),
  ESCAPED_OBJECT(
      "The constructor of %s lets its object out. A thread was taken to have found it only after"
          + " the constructor ended, and otherwise might miss its final fields."),
  VERY_STALE_READS(
      "A read could have seen a write to '%s' that was over 32 writes old, which was not tried."),
  SPURIOUS_SIGNALS(
      "Condition.await may return for no reason, which the JDK's conditions never do, and which was"
          + " not tried."),
  LONG_WAIT(
      "A sleep or a time limit of over 100 ms ran out only once the other threads had had their"
          + " time. A thread that is slower than that was not tried."),
  BUSY_DAEMON(
      "A daemon was still busy %d steps after the last other thread ended, and was stopped."),
  UNSEEN_STATE(
      "A %s was made or changed while another thread could use it. The JDK's fields of a thread or an"
          + " exception are outside the model, so not all that the other could see was tried."),
  CLONED_FINALS(
      "A clone of a %s was taken to be complete in its final fields. Java promises that only of a"
          + " constructor's."),
  NO_COLLECTOR("No collector ran, so no weak, soft or phantom reference was ever cleared."),
  FAILED_INITIALISER(
      "The class %s could not be initialised, and the program went on without it: %s."),
  EARLY_INITIALISER(
      "The static initialiser of %s %s in another class. It ran before the test, and not at"
          + " the class's first use."),
  RANDOM_INITIALISER(
      "The static initialiser of %s drew a random number, which was the same in every run.");

  private final String sentence;

  Gap(String sentence) {
    this.sentence = sentence;
  }

  String sentence(Object... subjects) {
    return String.format(Locale.ROOT, sentence, subjects);
  }
}
