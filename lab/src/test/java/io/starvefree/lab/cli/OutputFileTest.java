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
  void twoDotsAfterALinkLeadWhereTheSystemTakesThem() throws IOException {
    Path release = Files.createDirectories(folder.resolve("releases/1"));
    Path current = Files.createSymbolicLink(folder.resolve("current"), release);
    Path bystander = Files.writeString(folder.resolve("out.json"), "old");

    OutputFile.claim("--output", current.resolve("../out.json")).write("new");

    assertEquals("old", Files.readString(bystander));
    assertEquals("new", Files.readString(folder.resolve("releases/out.json")));
  }

  @Test
  void aLinkToANewFileStaysALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("new"));

    OutputFile.claim("--output", link).write("new");

    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(folder.resolve("new")));
  }

  @Test
  void refusesALoopOfLinks() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThrows(UsageException.class, () -> OutputFile.claim("--output", link));
  }

  @Test
  void twoNamesForOneNewFileAreRefused() throws IOException {
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), folder);
    OutputFile output = OutputFile.claim("--output", folder.resolve("new"));
    OutputFile html = OutputFile.claim("--html", alias.resolve("new"));
    assertThrows(UsageException.class, () -> OutputFile.requireApart(output, html));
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
