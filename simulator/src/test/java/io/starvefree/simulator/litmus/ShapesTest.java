package io.starvefree.simulator.litmus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether each standard shape's weak outcome can occur. The two checkers must both say so. */
class ShapesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          # shape, threads, weak outcome, opaque, release and acquire, volatile, full fences
          store buffering,    Wx1 Ry | Wy1 Rx,           0 0 /.*,     true,  true,  false, false
          message passing,    Wx1 Wy1 | Ry Rx,           1 0 /.*,     true,  false, false, false
          independent reads,  Wx1 | Wy1 | Rx Ry | Ry Rx, 1 0 1 0 /.*, true,  true,  false, false
          write to read,      Wx1 | Rx Wy1 | Ry Rx,      1 1 0 /.*,   true,  false, false, false
          read to write,      Wx1 | Rx Ry | Wy1 Rx,      1 0 0 /.*,   true,  true,  false, false
          a chain of three,   Wx1 Wy1 | Ry Wz1 | Rz Rx,  1 1 0 /.*,   true,  false, false, false
          two and two writes, Wx1 Wy2 | Wy1 Wx2,         / 1 1 0,     true,  true,  false, false
          R,                  Wx1 Wy1 | Wy2 Rx,          0 / 1 2 0,   true,  true,  false, false
          S,                  Wx2 Wy1 | Ry Wx1,          1 / 2 1 0,   true,  false, false, false
          load buffering,     Rx Wy1 | Ry Wx1,           1 1 /.*,     false, false, false, false
          reads in order,     Wx1 | Rx Rx,               1 0 /.*,     false, false, false, false
          writes in order,    Wx1 Rx | Wx2 Rx,           2 1 /.*,     false, false, false, false
          """)
  void inEveryMode(
      String shape,
      String test,
      String weak,
      boolean opaque,
      boolean paired,
      boolean sequential,
      boolean fenced) {
    if (shape.equals("reads in order")) { // C has no such access as Java's plain one.
      assertTrue(has(Interpreter.outcomes(inModes(test, 'p', 'p')), weak));
    } else {
      assertVerdict(opaque, inModes(test, 'p', 'p'), weak);
    }
    assertVerdict(opaque, inModes(test, 'o', 'o'), weak);
    assertVerdict(paired, inModes(test, 'a', 'r'), weak);
    assertVerdict(sequential, inModes(test, 'v', 'v'), weak);
    assertVerdict(fenced, inModes(test, 'o', 'o').replaceAll("o (?=[RW])", "o F.v "), weak);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          a release needs an acquire,      Wx1.o Wy1.r | Ry.o Rx.o,                1 0 /.*,   true
          an acquire needs a release,      Wx1.o Wy1.o | Ry.a Rx.o,                1 0 /.*,   true
          fences do for both,              Wx1.o F.r Wy1.o | Ry.o F.a Rx.o,        1 0 /.*,   false
          they do not stop buffering,      Wx1.o F.r F.a Ry.o | Wy1.o F.r F.a Rx.o, 0 0 /.*,  true
          one volatile side is not enough, Wx1.v Ry.v | Wy1.r Rx.a,                0 0 /.*,   true
          reading its own write is no help, Wx1.r Rx.v Ry.v | Wy1.v Rx.v,            1 0 0 /.*, true
          a volatile read can be stale,    Wx1.v Wy1.o | Ry.o Rx.v,                1 0 /.*,   true
          but not after an acquire,        Wx1.v F.r Wy1.o | Ry.o F.a Rx.v,        1 0 /.*,   false
          a fence pairs with volatiles,    Wx1.v Ry.v | Wy1.o F.v Rx.o,            0 0 /.*,   false
          a volatile write is no fence,    Wx1.o Wz1.v Ry.o | Wy1.o F.v Rx.o,      0 0 /.*,   true
          nor is an update,                Wx1.o Xz1.v Ry.o | Wy1.o F.v Rx.o,      0 0 0 /.*, true
          an update passes a release on,   Wx1.o Wy1.r | Xy2.a | Ry.a Rx.o,        1 2 0 /.*, false
          a write does not,                Wx1.o Wy1.r | Ry.o Wy2.o | Ry.a Rx.o,   1 2 0 /.*, true
          a releasing update reads plainly, Wx1.o Wy1.r | Xy2.r Rx.o,              1 0 /.*,   true
          an acquiring one writes plainly, Wx1.o Xy1.a | Ry.a Rx.o,                0 1 0 /.*, true
          a failed exchange only reads,    Wx1.o Cy5>1.v | Ry.a Rx.o,              0 0 0 /.*, true
          a volatile read follows all,     Wx1.o Wy1.v | Wy2.v | Ry.v Rx.o,        2 0 / 1 2 0, false
          an acquiring read does not,      Wx1.o Wy1.v | Wy2.v | Ry.a Rx.o,        2 0 / 1 2 0, true
          volatiles follow happens-before, Wx1.v | Rx.a Ry.v | Wy1.v Rx.v,         1 0 0 /.*, false
          a fence passes on what was read, Wx1.o | Rx.o F.v Ry.o | Wy1.v Rx.v,      1 0 0 /.*, false
          updates are atomic,              Xx1.a | Xx2.a,                          0 0 /.*,   false
          """)
  void inMixedModes(String shape, String test, String weak, boolean occurs) {
    assertVerdict(occurs, test, weak);
  }

  /** RC11 has neither of these two fences. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          they pass a message,           Wx1.o F.s Wy1.o | Ry.o F.l Rx.o,         1 0 /.*,   false
          store-store leaves reads out,  Wx1.o | Rx.o F.s Wy1.o | Ry.a Rx.o,      1 1 0 /.*, true
          a release fence does not,      Wx1.o | Rx.o F.r Wy1.o | Ry.a Rx.o,      1 1 0 /.*, false
          load-load leaves writes out,   Wx2.o Wy1.r | Ry.o F.l Wx1.o,            1 / 2 1 0, true
          an acquire fence does not,     Wx2.o Wy1.r | Ry.o F.a Wx1.o,            1 / 2 1 0, false
          """)
  void withTheWeakestFences(String shape, String test, String weak, boolean occurs) {
    assertEquals(occurs, has(Interpreter.outcomes(test), weak), test);
  }

  private static String inModes(String test, char reads, char writes) {
    return test.replaceAll("R\\w+", "$0." + reads).replaceAll("W\\w+", "$0." + writes);
  }

  private static void assertVerdict(boolean occurs, String test, String weak) {
    assertEquals(occurs, has(Rc11.outcomes(test), weak), "the axioms, on " + test);
    assertEquals(occurs, has(Interpreter.outcomes(test), weak), "the simulator, on " + test);
  }

  private static boolean has(Set<String> outcomes, String weak) {
    return outcomes.stream().anyMatch(outcome -> outcome.matches(weak));
  }
}
