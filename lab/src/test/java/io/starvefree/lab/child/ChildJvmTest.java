package io.starvefree.lab.child;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.child.ChildJvm.Ending;
import io.starvefree.lab.child.ChildJvm.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ChildJvmTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  private final List<String> messages = new ArrayList<>();

  static final class Script {
    public static void main(String[] args) throws InterruptedException {
      switch (args[0]) {
        case "talk" -> {
          System.out.println("noise");
          System.out.print("no line break");
          Child.send("two\nlines, µ");
          new Thread(new Semaphore(0)::acquireUninterruptibly).start();
        }
        case "throw" -> throw new IllegalStateException("oops");
        case "halt" -> Runtime.getRuntime().halt(7);
        default -> new CountDownLatch(1).await();
      }
    }
  }

  @Test
  void keepsMessagesApartFromOutputAndEndsDespiteAStuckThread() throws Exception {
    List<String> output = new ArrayList<>();
    Outcome outcome = child("talk").onOutput(output::add).run(AMPLE, messages::add);
    assertEquals(Ending.FINISHED, outcome.ending());
    assertEquals(List.of("two lines, µ"), messages);
    assertTrue(output.contains("noise"));
  }

  @Test
  void givesTheCauseOfAFailure() throws Exception {
    assertEquals(
        new Outcome(Ending.FAILED, "java.lang.IllegalStateException: oops"),
        child("throw").run(AMPLE, messages::add));
    assertTrue(child("halt").run(AMPLE, messages::add).cause().contains("status 7"));
  }

  @Test
  void killsAChildAtTheLimit() throws Exception {
    assertEquals(
        Ending.TIMED_OUT, child("hang").run(Duration.ofMillis(300), messages::add).ending());
    assertEquals(0, ProcessHandle.current().children().count());
  }

  private static ChildJvm child(String script) {
    return new ChildJvm(Script.class, List.of(script));
  }
}
