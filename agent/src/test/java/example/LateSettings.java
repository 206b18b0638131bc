package example;

import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.LogManager;
import javax.management.MBeanServerFactory;
import jdk.jfr.FlightRecorder;

/** Sets properties that the JDK reads only once, and prints what came of each. */
public final class LateSettings {
  private LateSettings() {}

  /** Is told from the JDK's by its name. */
  public static final class Logs extends LogManager {}

  public static void main(String[] args) throws Exception {
    // First, since any two threads that collide in a ConcurrentHashMap start this class.
    System.out.println(readsAsItStarts("java.util.secureRandomSeed", ThreadLocalRandom::current));
    giveTheAgentWork();
    System.setProperty("java.util.Arrays.useLegacyMergeSort", "true");
    System.setProperty("user.timezone", "Asia/Tokyo");
    System.setProperty("java.net.preferIPv4Stack", "true");
    System.setProperty("java.util.logging.manager", Logs.class.getName());
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "13");
    System.setProperty("java.locale.providers", "HOST");
    System.setProperty("user.language.format", "fi");
    Files.writeString(Path.of("security"), "example=from main");
    System.setProperty("java.security.properties", "security");
    System.out.println(Security.getProperty("example"));
    System.out.println(Locale.getDefault(Locale.Category.FORMAT).getLanguage());
    Arrays.sort(
        new Integer[] {2, 1},
        (a, b) -> {
          String stack = Arrays.toString(new Throwable().getStackTrace());
          System.out.println(stack.contains("legacyMergeSort"));
          return a.compareTo(b);
        });
    System.out.println(TimeZone.getDefault().getID());
    try {
      SocketChannel.open(StandardProtocolFamily.INET6).close();
      System.out.println("IPv6");
    } catch (UnsupportedOperationException asAsked) {
      System.out.println("IPv4");
    }
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());
    System.out.println(ForkJoinPool.getCommonPoolParallelism());
    System.out.println(String.format(Locale.GERMANY, "%,d", 1_000_000));
    System.out.println(MBeanServerFactory.findMBeanServer(null).size());
    System.out.println(FlightRecorder.isInitialized());
  }

  private static String readsAsItStarts(String property, Runnable firstUse) {
    Set<String> read = ConcurrentHashMap.newKeySet();
    Properties noting =
        new Properties(System.getProperties()) {
          @Override
          public String getProperty(String name) {
            read.add(name);
            return super.getProperty(name);
          }
        };
    System.setProperties(noting);
    firstUse.run();
    return read.contains(property) ? "read late" : "read early";
  }

  /** What the agent does for its first waits must settle nothing either. */
  private static void giveTheAgentWork() throws Exception {
    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    try {
      Threads.parked("waiter", () -> Likeness.holding(lock, () -> {}));
      Threads.parked("idle", Thread.currentThread()::join);
      Thread.sleep(200);
    } finally {
      lock.unlock();
    }
  }
}
