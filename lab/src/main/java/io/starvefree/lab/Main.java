package io.starvefree.lab;

import io.starvefree.lab.bench.BenchCommand;
import io.starvefree.lab.catalogue.ListCommand;
import io.starvefree.lab.check.CheckCommand;
import io.starvefree.lab.cli.ForgivingParser;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageErrors;
import io.starvefree.lab.compare.ChooseCommand;
import io.starvefree.lab.compare.CompareCommand;
import io.starvefree.lab.demo.DemoCommand;
import io.starvefree.lab.litmus.LitmusCommand;
import io.starvefree.lab.simulate.SimulateCommand;
import io.starvefree.lab.starve.StarveCommand;
import io.starvefree.lab.watch.WatchCommand;
import java.time.Duration;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code starvefree} command. */
@Command(
    name = "starvefree",
    description = "Measures, demonstrates and checks locks in which no thread starves.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      CompareCommand.class,
      ListCommand.class,
      DemoCommand.class,
      StarveCommand.class,
      BenchCommand.class,
      LitmusCommand.class,
      CheckCommand.class,
      SimulateCommand.class,
      ChooseCommand.class,
      WatchCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  /** Runs a command. The exit status is 0 for success, 1 for a failure and 2 for bad usage. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** Builds the parser, which tests run in their own JVM. */
  public static CommandLine commandLine() {
    UsageErrors errors = new UsageErrors();
    return new ForgivingParser(new Main())
        .registerConverter(Duration.class, Times::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(errors)
        .setExecutionExceptionHandler(errors);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"starvefree " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
