package io.starvefree.tests.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spin's verifier for one case. It is compiled once, and searches one property at a time. */
final class Verifier {
  private static final Pattern STATES = Pattern.compile("(\\S+) states, stored");

  /** How a search ended, and the file that says more: the schedule, if it found one. */
  record Result(Verdict verdict, long states, Path details) {}

  private final Case subject;
  private final Path directory;

  /** Compiles the case in a directory of its own, whose old files are deleted. */
  Verifier(Case subject, Path output) throws IOException, InterruptedException {
    this.subject = subject;
    directory = output.resolve(subject.name());
    try (Stream<Path> old = Files.list(Files.createDirectories(directory))) {
      for (Path file : old.toList()) {
        Files.delete(file);
      }
    }

    // Spin writes beside the file that it is given, so it gets one here.
    StringBuilder source = new StringBuilder();
    subject
        .settings()
        .forEach((name, value) -> source.append("#define " + name + " " + value + "\n"));
    source.append("#include \"" + directory.relativize(subject.model()) + "\"\n");
    Files.writeString(directory.resolve("case.pml"), source);

    build("spin", "-a", "case.pml");
    // Optimising takes longer than most of the searches do.
    String level = setting("OPTIMISE", "0", "2");
    String memory = setting("MEMORY", "2000", "4000");
    build("gcc", "-w", "-O" + level, "-DNFAIR=3", "-DMEMLIM=" + memory, "-o", "pan", "pan.c");
  }

  Result search(String property) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("./pan", "-N", property, "-n", "-b", "-w20"));
    command.add("-m" + setting("DEPTH", "500000", "10000000"));
    if (!property.equals("safety")) {
      command.addAll(List.of("-a", "-f")); // Cycles, under weak fairness.
    }
    Path log = directory.resolve(property + ".log");
    int exitCode = run(log, command);
    String output = Files.readString(log);
    // A verdict counts only if it is on the claim that was asked for.
    Verdict verdict =
        output.contains("+ (" + property + ")") ? Verdict.of(exitCode, output) : Verdict.ERROR;
    Matcher states = STATES.matcher(output);
    long count = states.find() ? (long) Double.parseDouble(states.group(1)) : 0;
    if (!verdict.hasTrail()) {
      return new Result(verdict, count, log);
    }
    Path trail = directory.resolve(property + ".trail");
    Files.move(directory.resolve("case.pml.trail"), trail);
    return new Result(verdict, count, trail);
  }

  private String setting(String name, String usual, String deep) {
    return subject.settings().getOrDefault(name, subject.kind() == Case.Kind.DEEP ? deep : usual);
  }

  private void build(String... command) throws IOException, InterruptedException {
    Path log = directory.resolve(command[0] + ".log");
    if (run(log, List.of(command)) != 0) {
      throw new IOException(command[0] + " failed:\n" + Files.readString(log));
    }
  }

  private int run(Path log, List<String> command) throws IOException, InterruptedException {
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
  }
}
