package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The ways into the waiting code stay too long for HotSpot to inline. */
class OutOfLineTest {
  private static final int LONGEST_INLINED_BYTES = 325;

  @ParameterizedTest
  @CsvSource({
    "state.LockState, acquire",
    "state.LockState, serveIfAdmitted",
    "gate.HandOff, tryOvertake",
    "line.Line, serve",
    "waiting.Wait, inLine"
  })
  void theCompilerHasKeptThePadding(String type, String name) throws IOException {
    ClassNode owner = new ClassNode();
    new ClassReader("io.starvefree.park.internal." + type).accept(owner, 0);
    List<Integer> sizes = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      if (method.name.equals(name)) {
        CodeSizeEvaluator size = new CodeSizeEvaluator(null);
        method.accept(size);
        sizes.add(size.getMinSize());
      }
    }
    assertEquals(1, sizes.size());
    assertTrue(sizes.get(0) > LONGEST_INLINED_BYTES, sizes + " bytes");
  }
}
