package io.starvefree.lab.own;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.cli.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A source file is compiled as a student has saved it, and the right classes are picked. */
class OwnCodeTest {
  private static final String MAIN = "public static void main(String[] args) {}";

  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private Path write(String name, String source) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, source);
  }

  private List<String> find(Path file, String className) throws IOException {
    try (OwnCode code = new OwnCode(file.toString(), className, null, new PrintWriter(err))) {
      return code.find(form -> form != Form.NONE, "code to run").stream()
          .map(type -> type.getName() + " " + Form.of(type))
          .toList();
    }
  }

  private String refusalOf(Path file, String className) {
    return assertThrows(UsageException.class, () -> find(file, className)).getMessage();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkAndCarriageReturnsAreRead(String charset) throws IOException {
    String source =
        "\uFEFFpublic class Saved {\r\n // a note\r\n static final int É = 1;\r\n" + MAIN + "}\r\n";
    Path file = Files.write(folder.resolve("Saved (1).java"), source.getBytes(charset));
    assertEquals(List.of("Saved PROGRAM"), find(file, null));
  }

  @Test
  void otherFilesOfItsTreeAreFoundAndItsModuleIsIgnored() throws IOException {
    write("my work/module-info.java", "module mine {}");
    write("my work/util/Cell.java", "\uFEFFpackage util; public class Cell { " + MAIN + " }");
    Path file =
        write(
            "my work/app/one/Main.java",
            "package app.one; class Main { @io.starvefree.simulator.Guarded util.Cell cell; "
                + MAIN
                + " }");
    assertEquals(List.of("app.one.Main PROGRAM"), find(file, null));
  }

  @Test
  void aFileOutsideItsPackagesFoldersIsCompiled() throws IOException {
    Path file = write("Main.java", "package app.one; class Main { " + MAIN + " }");
    assertEquals(List.of("app.one.Main PROGRAM"), find(file, null));
  }

  @Test
  void theClassOfTheFilesNameIsRunOrElseAllThatCanBe() throws IOException {
    String source =
        """
        package p;
        class Demo { void main() { new java.util.concurrent.locks.ReentrantLock() {}; } }
        class Mine extends java.util.concurrent.locks.ReentrantLock {}
        class Tests { static class Inner { @org.openjdk.jcstress.annotations.Actor void act() {} } }
        """;
    assertEquals(List.of("p.Demo PROGRAM"), find(write("Demo.java", source), null));
    Path file = write("Tests.java", source);
    assertEquals(List.of("p.Demo PROGRAM", "p.Mine LOCK", "p.Tests$Inner TEST"), find(file, null));
    assertEquals(List.of("p.Tests$Inner TEST"), find(file, "Inner"));
    assertEquals(List.of("p.Tests$Inner TEST"), find(file, "p.Tests$Inner"));
    assertTrue(refusalOf(file, "Other").contains("which has p.Demo, p.Mine"));
  }

  @Test
  void theCompilersErrorsArePrintedAsText() throws IOException {
    Path file = write("Wrong.java", "class Wrong {\n  int x = \"\u001b[2J\";\n}");
    assertEquals(file + " does not compile", refusalOf(file, null));
    String printed = err.toString();
    assertTrue(printed.contains(file + ":2: error") && !printed.contains("\u001b"), printed);
  }

  @Test
  void aFileWithNothingToRunIsRefused() throws IOException {
    assertTrue(refusalOf(write("Empty.java", ""), null).endsWith("has no code to run"));
    String lock = "class L extends java.util.concurrent.locks.ReentrantLock { L(String name) {} }";
    assertTrue(refusalOf(write("L.java", lock), null).contains("L has no constructor"));
  }
}
