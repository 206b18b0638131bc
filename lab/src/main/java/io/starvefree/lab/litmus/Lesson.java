package io.starvefree.lab.litmus;

import java.util.Locale;

/** The lessons, in teaching order, with the words that go round their outcome counts. */
@SuppressWarnings("ImmutableEnumChecker") // A Variant is a record of immutable parts.
enum Lesson {
  POLLING(
      "A flag polled with plain reads",
      "A plain read promises nothing about other threads, so the compiler may read the flag once"
          + " and loop on that copy for ever. An opaque read is made afresh each time.",
      new Variant(
          Polling.Broken.class,
          "plain reads",
          """
          poll:   while (!flag.getPlain()) {}
          raise:  flag.setPlain(true);
          """),
      new Variant(
          Polling.Right.class,
          "opaque reads",
          """
          poll:   while (!flag.getOpaque()) {}
          raise:  flag.setOpaque(true);
          """),
      "It needs the optimising compiler to reach the loop before the flag is raised."),
  CHECK_THEN_SET(
      "Check, then set, without an atomic",
      "Volatile makes each access ordered, but two accesses are still two steps, and both threads"
          + " can check before either sets. Only an atomic read-modify-write joins them.",
      new Variant(
          CheckThenSet.Broken.class,
          "volatile read, then volatile write",
          """
          both:  if (held.get()) { return false; }
                 held.set(true);
                 return true;
          """),
      new Variant(
          CheckThenSet.Right.class,
          "getAndSet",
          """
          both:  return !held.getAndSet(true);
          """),
      Lesson.NEEDS_OVERLAP),
  LOST_WAKE_UP(
      "The lost wake-up",
      "The waiter says that it waits, then checks the lock. The releaser frees the lock, then"
          + " checks for waiters. Release and acquire let each read pass the write before it, which"
          + " is still in the processor's store buffer. A full fence forbids that.",
      new Variant(
          LostWakeUp.Broken.class,
          "release write, acquire read",
          """
          waiter:    waiting.setRelease(true);
                     saw.r1 = free.getAcquire();
          releaser:  free.setRelease(true);
                     saw.r2 = waiting.getAcquire();
          """),
      new Variant(
          LostWakeUp.Right.class,
          "a full fence between them",
          """
          waiter:    waiting.setRelease(true);
                     VarHandle.fullFence();
                     saw.r1 = free.getAcquire();
          releaser:  free.setRelease(true);
                     VarHandle.fullFence();
                     saw.r2 = waiting.getAcquire();
          """),
      Lesson.NEEDS_OVERLAP),
  READER_SLOT(
      "The reader slot",
      "A reader marks a slot of its own and looks for a writer. A writer announces itself and"
          + " looks at the slots. Store-load order is needed on both sides: the writer's atomic"
          + " does nothing for a mark that is still in the reader's store buffer.",
      new Variant(
          ReaderSlot.Broken.class,
          "the reader uses release and acquire",
          """
          reader:  slot.setRelease(true);
                   entered.r1 = writers.getAcquire() == 0;
          writer:  writers.getAndIncrement();
                   entered.r2 = !slot.get();
          """),
      new Variant(
          ReaderSlot.Right.class,
          "the reader uses volatile",
          """
          reader:  slot.set(true);
                   entered.r1 = writers.get() == 0;
          writer:  writers.getAndIncrement();
                   entered.r2 = !slot.get();
          """),
      Lesson.NEEDS_OVERLAP),
  PUBLICATION(
      "Publishing data through a flag",
      "An opaque flag is seen in the end, but says nothing about the data written before it. A"
          + " release write, read with acquire, carries everything that came before it.",
      new Variant(
          Publication.Broken.class,
          "opaque flag",
          """
          producer:  data = 42;
                     ready.setOpaque(true);
          consumer:  seen.r1 = ready.getOpaque() ? data : -1;
          """),
      new Variant(
          Publication.Right.class,
          "release and acquire",
          """
          producer:  data = 42;
                     ready.setRelease(true);
          consumer:  seen.r1 = ready.getAcquire() ? data : -1;
          """),
      "An x86 processor cannot show it: it keeps writes in order with writes and reads with reads,"
          + " and HotSpot moves nothing across an opaque access. ARM, POWER and RISC-V are allowed"
          + " to reorder both."),
  OPTIMISTIC_READ(
      "An optimistic read with no fence",
      "The reader notes a version, reads the data, and checks that the version is the same. With"
          + " no fence the check may be made before the data is read, and then it proves nothing.",
      new Variant(
          OptimisticRead.Broken.class,
          "no fence before the check",
          """
          writer:  version.getAndIncrement();
                   VarHandle.storeStoreFence();
                   left = 1; right = 1;
                   version.getAndIncrement();
          reader:  int stamp = version.get();
                   int sum = left + right;
                   boolean valid = version.getPlain() == stamp && stamp % 2 == 0;
          """),
      new Variant(
          OptimisticRead.Right.class,
          "an acquire fence before the check",
          """
          writer:  version.getAndIncrement();
                   VarHandle.storeStoreFence();
                   left = 1; right = 1;
                   version.getAndIncrement();
          reader:  int stamp = version.get();
                   int sum = left + right;
                   VarHandle.acquireFence();
                   boolean valid = version.getPlain() == stamp && stamp % 2 == 0;
          """),
      "An x86 processor keeps reads in order, so there it shows only when the compiler happens to"
          + " swap them. ARM, POWER and RISC-V are allowed to swap them in hardware.");

  private static final String NEEDS_OVERLAP =
      "It needs both threads running at the same instant, so try again on a quieter machine.";

  /** A jcstress test, what sets it apart from its twin, and the lines of it that matter. */
  record Variant(Class<?> test, String label, String code) {}

  final String title;
  final String explanation;
  final Variant broken;
  final Variant right;

  /** Why a run may fail to show the broken variant's bad outcome. */
  final String whyUnseen;

  Lesson(String title, String explanation, Variant broken, Variant right, String whyUnseen) {
    this.title = title;
    this.explanation = explanation;
    this.broken = broken;
    this.right = right;
    this.whyUnseen = whyUnseen;
  }

  /** The name on the command line. */
  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
