package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.spin.TicketLock;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The libraries call no atomic that looks like one step and is a loop. In such a loop a thread can
 * lose for ever, before it has a place in line.
 */
class OneStepTest {
  private static final Pattern OWNERS =
      Pattern.compile("java/lang/invoke/VarHandle|java/util/concurrent/atomic/.*|.*/Unsafe");
  private static final Pattern LOOPS =
      Pattern.compile(
          "getAnd(Add|Set)\\w*(Acquire|Release)|getAndBitwise.*|getAndUpdate|updateAndGet"
              + "|getAndAccumulate|accumulate.*");

  /** Every method that changes one of these retries. */
  private static final Pattern STRIPED = Pattern.compile(".*(Adder|Accumulator)");

  @ParameterizedTest
  @ValueSource(classes = {CountingSemaphore.class, TicketLock.class, StarveFreeLock.class})
  void noAtomicHidesALoop(Class<?> ofLibrary) throws IOException, URISyntaxException {
    Path home = Path.of(ofLibrary.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      assertEquals(List.of(), loopsUnder(home));
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        assertEquals(List.of(), loopsUnder(jar.getPath("/")));
      }
    }
  }

  private static List<String> loopsUnder(Path root) throws IOException {
    List<String> loops = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.resolve("io/starvefree"))) {
      List<Path> classes = files.filter(file -> file.toString().endsWith(".class")).toList();
      assertFalse(classes.isEmpty());
      for (Path file : classes) {
        ClassReader reader = new ClassReader(Files.readAllBytes(file));
        reader.accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String method, String type, String signature, String[] exceptions) {
                return new Calls(reader.getClassName() + "." + method, loops);
              }
            },
            0);
      }
    }
    return loops;
  }

  private static final class Calls extends MethodVisitor {
    private final String caller;
    private final List<String> loops;

    Calls(String caller, List<String> loops) {
      super(Opcodes.ASM9);
      this.caller = caller;
      this.loops = loops;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean isInterface) {
      check(owner, name);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String type, Handle bootstrap, Object... arguments) {
      for (Object argument : arguments) {
        if (argument instanceof Handle reference) {
          check(reference.getOwner(), reference.getName());
        }
      }
    }

    private void check(String owner, String name) {
      if (OWNERS.matcher(owner).matches()
          && (LOOPS.matcher(name).matches() || STRIPED.matcher(owner).matches())) {
        loops.add(caller + " calls " + name);
      }
    }
  }
}
