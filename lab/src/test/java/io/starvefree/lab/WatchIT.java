package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import io.starvefree.lab.testing.Browser;
import io.starvefree.lab.testing.Released;
import io.starvefree.lab.testing.Run;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** {@code watch}, on a program that echoes its input while one of its threads starves. */
class WatchIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String PROGRAM =
      """
      import java.util.concurrent.Semaphore;

      public class Echo {
        public static void main(String[] args) throws Exception {
          Semaphore permits = new Semaphore(1);
          Thread victim = new Thread(() -> permits.acquireUninterruptibly(2), "<img src=x>\\033");
          victim.setDaemon(true);
          victim.start();
          while (victim.getState() != Thread.State.WAITING) Thread.yield();
          Thread.sleep(300);
          for (int i = 0; i < 50; i++) if (permits.tryAcquire()) permits.release();
          System.out.println("ready");
          System.in.transferTo(System.out);
          System.exit(Integer.parseInt(args[0]));
        }
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws Exception {
    Path file = Files.writeString(folder.resolve("Echo.java"), PROGRAM);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()));
  }

  private static Run withInput(ProcessBuilder watch) throws Exception {
    return Run.of(watch.redirectInput(Files.writeString(folder.resolve("in"), "hello\n").toFile()));
  }

  @Test
  void passesOnInputOutputAndStatus() throws Exception {
    Run run = withInput(Run.jar("watch --", JAVA, "-cp", folder, "Echo", 7)).exited(7);
    assertEquals(List.of("ready", "hello"), run.out().lines().toList());
    for (String part :
        List.of(
            " lost at Echo.main(Echo.java:5)",
            "Semaphore: starvation.",
            "\"<img src=x>?\" was still waiting",
            "overtaken 50 times",
            "Not covered",
            "docs/migration.md")) {
      assertTrue(run.err().contains(part), part + " in " + run.err());
    }
  }

  @Test
  void comparesInInterleavedRoundsThatAllGetTheInput() throws Exception {
    Path page = folder.resolve("watch.html");
    Path json = folder.resolve("watch.json");
    String options = "watch --locks jdk,fifo --rounds 2 --html";
    Run run =
        withInput(Run.jar(options, page, "--output", json, JAVA, "-cp", folder, "Echo", 0))
            .exited(0);
    assertEquals(4, run.out().lines().filter("hello"::equals).count(), run.out());
    Released.assertFieldsKept("watch-v1.json", Files.readString(json));
    JsonArray runs =
        JsonParser.parseString(Files.readString(json)).getAsJsonObject().getAsJsonArray("runs");
    assertEquals(
        List.of("jdk", "fifo", "fifo", "jdk"),
        runs.asList().stream()
            .map(each -> each.getAsJsonObject().get("locks").getAsString())
            .toList());
    assertTrue(run.err().matches("(?s).*\njdk [^\n]* 50\nfifo [^\n]* 0\n.*"), run.err());

    String body = Browser.render(page);
    assertTrue(body.contains("&lt;img src=x") && !body.contains("<img"), body);
    assertTrue(body.contains("aria-label=\"Time lost\"") && body.contains("fifo took"), body);
  }

  @Test
  void aJdkThatTheAgentCannotRewriteMeasuresNothingAndFails() throws Exception {
    ClassWriter future = new ClassWriter(0);
    try (InputStream in = Semaphore.class.getResourceAsStream("Semaphore.class")) {
      new ClassReader(in).accept(future, 0);
    }
    future.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE, "borrow", "()V", null, null);
    Path patch = folder.resolve("patch");
    Path inPackage = Files.createDirectories(patch.resolve("java/util/concurrent"));
    Files.write(inPackage.resolve("Semaphore.class"), future.toByteArray());

    String newer = "--patch-module=java.base=" + patch;
    Run run = withInput(Run.jar("watch --locks fifo", JAVA, newer, "-cp", folder, "Echo", 0));
    for (String part : List.of("Nothing was measured on fifo", "Semaphore was left alone")) {
      assertTrue(run.exited(1).err().contains(part), part + " in " + run.err());
    }
  }

  @Test
  void skipReachesTheAgent() throws Exception {
    Run run = withInput(Run.jar("watch --skip 1h", JAVA, "-cp", folder, "Echo", 0)).exited(0);
    for (String part : List.of("within --skip", "No thread was seen")) {
      assertTrue(run.err().contains(part), part + " in " + run.err());
    }
  }

  @Test
  void compareMeasuresALockUnderTheAgent() throws Exception {
    String options =
        "compare --locks jdk-unfair:watched --no-peer --no-latency --threads 1 --rounds 1 --warmup 0 --duration 10ms --jvm-arg=-verbose:class";
    ProcessBuilder compare = Run.jar(options);
    compare.command().add(1, "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("a,b=c")));
    Run run = Run.of(compare).exited(0);
    assertEquals(1, run.linesOf("jdk-unfair:watched").size(), run.out());
    assertTrue(run.err().contains("io.starvefree.agent.Premain"));
  }

  @Test
  void refusesBadUsage() throws Exception {
    Run.inProcess("watch").refused("give the program's command");
    Run.inProcess("watch", "--locks", "ticket", "--", "java").refused("valid: jdk, jdk-fair");
    Run.inProcess("watch", "--rounds", "0", "--", "java").refused("from 1 to 100");
    Run.inProcess("watch", "--only", "a/b", "--", "java").refused("not a package");
    Run.of(Run.jar("watch --", folder.resolve("absent"))).refused("Cannot run program");
  }
}
