package io.starvefree.lab.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** What a reader needs in order to repeat a run: the command, the hardware and the JVM. */
public record RunInfo(
    String command,
    String time,
    String cpu,
    int processors,
    long memoryBytes,
    String os,
    String jvm) {

  /** Describes the run that a command is about to make. */
  public static RunInfo of(CommandSpec spec) {
    String command =
        spec.root().commandLine().getParseResult().originalArgs().stream()
            .map(RunInfo::quoted)
            .collect(Collectors.joining(" ", "starvefree ", ""));
    return new RunInfo(
        command,
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        processorModel(),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  /** Gives the hardware and the JVM on one line. */
  public String machine() {
    return cpu + ", " + processors + " processors, " + os + ", " + jvm;
  }

  private static String quoted(String argument) {
    return argument.matches("[\\w.,:=/+-]+")
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }

  private static String processorModel() {
    String architecture = System.getProperty("os.arch");
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(architecture);
    } catch (IOException notLinux) {
      return architecture;
    }
  }
}
