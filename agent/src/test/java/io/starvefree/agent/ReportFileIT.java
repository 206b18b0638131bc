package io.starvefree.agent;

import static io.starvefree.agent.Child.agent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import example.Likeness;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Writing the report harms no file. */
@DisabledOnOs(OS.WINDOWS)
class ReportFileIT {
  @TempDir Path folder;

  @Test
  void aPrivateReportStaysPrivate() throws Exception {
    Path report = Files.writeString(folder.resolve("report.json"), "old");
    Files.setPosixFilePermissions(report, PosixFilePermissions.fromString("rw-------"));

    Child child = Child.run(folder, agent("out=" + report), Likeness.class);

    // Replacing a file takes other calls than making one, and those too must leave the network be.
    assertTrue(child.out().startsWith("UnsupportedOperationException"), child.out());
    assertTrue(Files.readString(report).contains("formatVersion"));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(report)));
  }

  @Test
  void eachReportIsOnTheDiskBeforeItHasItsName() throws Exception {
    Path strace = Path.of("/usr/bin/strace");
    assumeTrue(Files.isExecutable(strace), "needs strace");
    Path calls = folder.resolve("calls");
    Process traced =
        new ProcessBuilder(
                strace.toString(),
                "-fo" + calls,
                "-etrace=fsync,/^rename",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                agent("out=" + folder.resolve("report.json")),
                "-version")
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    new Child(traced, folder).exits(0);

    String order =
        Files.readAllLines(calls).stream()
            .map(line -> line.contains("fsync(") ? "F" : line.contains("report.json") ? "R" : "")
            .collect(Collectors.joining());
    assertTrue(order.matches("(FR)+"), order);
  }
}
