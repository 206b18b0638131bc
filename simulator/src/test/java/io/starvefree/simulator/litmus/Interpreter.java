package io.starvefree.simulator.litmus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs a litmus test in the simulator, through real threads and a real {@code VarHandle}. */
final class Interpreter {
  private static final Simulator SIMULATOR = new Simulator().runs(100_000);

  private Interpreter() {}

  /** Every outcome: the values read, in the order of the test's text, and then the last values. */
  static Set<String> outcomes(String test) {
    return outcomes(search(test));
  }

  static Set<String> outcomes(Report report) {
    return report.outcomes().stream().map(Report.Outcome::text).collect(Collectors.toSet());
  }

  static Report search(String test) {
    Instruction[][] threads = Instruction.parse(test);
    Report report = SIMULATOR.outcomes(() -> Play.run(threads));
    report.assertPassed();
    assertTrue(report.complete(), test);
    return report;
  }

  /** The part that is simulated. */
  private static final class Play {
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

    static String run(Instruction[][] threads) throws InterruptedException {
      int[] memory = new int[Instruction.VARIABLES];
      String[] seen = new String[threads.length];
      Thread[] started = new Thread[threads.length];
      for (int i = 0; i < threads.length; i++) {
        int index = i;
        started[i] = new Thread(() -> seen[index] = runThread(threads[index], memory));
        started[i].start();
      }
      for (Thread thread : started) {
        thread.join();
      }
      return String.join("", seen) + "/ " + memory[0] + " " + memory[1] + " " + memory[2];
    }

    private static String runThread(Instruction[] thread, int[] memory) {
      String seen = "";
      for (Instruction next : thread) {
        switch (next.kind()) {
          case 'F' -> fence(next.mode());
          case 'W' -> write(next, memory);
          default -> seen += read(next, memory) + " ";
        }
      }
      return seen;
    }

    private static void fence(char mode) {
      switch (mode) {
        case 'a' -> VarHandle.acquireFence();
        case 'r' -> VarHandle.releaseFence();
        case 'l' -> VarHandle.loadLoadFence();
        case 's' -> VarHandle.storeStoreFence();
        default -> VarHandle.fullFence();
      }
    }

    private static void write(Instruction write, int[] memory) {
      switch (write.mode()) {
        case 'p' -> memory[write.variable()] = write.value();
        case 'o' -> CELL.setOpaque(memory, write.variable(), write.value());
        case 'r' -> CELL.setRelease(memory, write.variable(), write.value());
        default -> CELL.setVolatile(memory, write.variable(), write.value());
      }
    }

    private static int read(Instruction read, int[] memory) {
      int at = read.variable();
      int value = read.value();
      return switch ("" + read.kind() + read.mode()) {
        case "Rp" -> memory[at];
        case "Ro" -> (int) CELL.getOpaque(memory, at);
        case "Ra" -> (int) CELL.getAcquire(memory, at);
        case "Rv" -> (int) CELL.getVolatile(memory, at);
        case "Xa" -> (int) CELL.getAndSetAcquire(memory, at, value);
        case "Xr" -> (int) CELL.getAndSetRelease(memory, at, value);
        case "Xv" -> (int) CELL.getAndSet(memory, at, value);
        case "Ca" -> (int) CELL.compareAndExchangeAcquire(memory, at, read.expected(), value);
        case "Cr" -> (int) CELL.compareAndExchangeRelease(memory, at, read.expected(), value);
        case "Cv" -> (int) CELL.compareAndExchange(memory, at, read.expected(), value);
        default -> throw new IllegalArgumentException("no such instruction: " + read);
      };
    }
  }
}
