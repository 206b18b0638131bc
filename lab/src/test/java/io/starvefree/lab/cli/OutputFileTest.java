package io.starvefree.lab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
  @TempDir Path folder;

  @Test
  void claimingLeavesNothingBehind() throws IOException {
    OutputFile.claim("--html", folder.resolve("new.html"));
    assertEquals(List.of(), files());
  }

  @Test
  void replacesTheTargetOfALinkAndKeepsItsPermissions() throws IOException {
    Path target = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("b"), target);

    OutputFile.claim("--html", link).write("new");

    assertEquals("new", Files.readString(target));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(target)));
    assertEquals(List.of(target, link), files());
  }

  @Test
  void aWriteThatFailsHalfwayKeepsTheOldFile() throws IOException {
    Path target = Files.writeString(folder.resolve("a"), "old");
    OutputFile file = OutputFile.claim("--html", target);

    assertThrows(
        IOException.class,
        () -> file.write("half a surrogate pair: " + Character.MIN_HIGH_SURROGATE));

    assertEquals("old", Files.readString(target));
    assertEquals(List.of(target), files());
  }

  @Test
  void refusesANameThatIsTooLong() {
    assertThrows(
        UsageException.class, () -> OutputFile.claim("--html", folder.resolve("x".repeat(300))));
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
