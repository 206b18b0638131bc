package io.starvefree.tests.cores;

import io.starvefree.tests.cores.LoadOptions.Chosen;
import io.starvefree.tests.cores.machine.Machine;
import io.starvefree.tests.cores.machine.ModelFailure;
import io.starvefree.tests.cores.rewriting.Rewriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command behind {@code tests/run cores}. */
@Command(
    name = "tests/run cores",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description =
        "Runs our locks and the JDK's on simulated cores. With no options it runs the nine loads"
            + " and three semaphores. docs/cores.md has the method.")
public final class Cores implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin LoadOptions loadOptions = new LoadOptions();
  @Mixin RunOptions runOptions = new RunOptions();

  @Option(
      names = "--locks",
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      paramLabel = "LOCK",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: default, unfair, spin.")
  List<Contender> locks = List.of(Contender.DEFAULT, Contender.UNFAIR, Contender.SPIN);

  @Option(names = "--fields", description = "List the fields whose cache misses cost most.")
  boolean fields;

  @Option(
      names = "--classes",
      paramLabel = "PATH",
      description = "A folder or jar whose classes replace ours, such as another build of park.")
  Path classes;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Cores())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((bad, unused) -> complain(bad, bad.getCommandLine()))
        .setExecutionExceptionHandler(
            (failure, command, unused) -> {
              if (failure instanceof Usage || failure instanceof ModelFailure) {
                return complain(failure, command);
              }
              throw failure;
            });
  }

  private static int complain(Exception problem, CommandLine command) {
    PrintWriter err = command.getErr();
    err.println("tests/run cores: " + problem.getMessage());
    boolean isFailedRun = problem instanceof ModelFailure;
    if (isFailedRun && problem.getCause() != null) {
      problem.getCause().printStackTrace(err);
    }
    err.flush();
    return isFailedRun ? ExitCode.SOFTWARE : ExitCode.USAGE;
  }

  @Override
  public Integer call() throws IOException {
    List<Chosen> loads = loadOptions.choose(runOptions.seed);
    loads.forEach(chosen -> runOptions.check(chosen.load()));
    Usage.require(!locks.isEmpty(), "--locks names no lock");
    URL[] preferred = classes == null ? new URL[0] : new URL[] {classes.toUri().toURL()};
    try (URLClassLoader source = new URLClassLoader(preferred, null)) {
      // A wrong path would otherwise give the working tree's figures under another build's name.
      Usage.require(
          classes == null || source.getResource("io/starvefree/") != null,
          "--classes: " + classes + " is no folder or jar with io/starvefree at its top");
      Optional<String> need = Machine.unmetNeed();
      Usage.require(need.isEmpty(), need.orElse(""));
      run(loads, new Rewriter(source));
    }
    return ExitCode.OK;
  }

  private void run(List<Chosen> loads, Rewriter rewriter) {
    List<Contender> distinct = locks.stream().distinct().toList();
    Report report = new Report(spec.commandLine().getOut(), distinct, runOptions);
    report.printTitle();
    for (Chosen chosen : loads) {
      Map<Contender, Figures> results = new LinkedHashMap<>();
      for (Contender lock : distinct) {
        results.put(lock, measure(chosen.load(), lock, rewriter));
      }
      report.printLoad(chosen, results);
      if (fields) {
        results.forEach(report::printFields);
      }
    }
    report.printMeans();
  }

  private Figures measure(Load load, Contender lock, Rewriter rewriter) {
    try {
      return new Trial(load, lock, runOptions, rewriter).run();
    } catch (ModelFailure failure) {
      String run = "--locks " + lock + " " + load.asOptions();
      throw new ModelFailure(failure.getMessage() + ", with " + run, failure.getCause());
    }
  }
}
