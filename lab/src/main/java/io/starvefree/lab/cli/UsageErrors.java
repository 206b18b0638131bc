package io.starvefree.lab.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns bad usage and failed input or output into one line on standard error. */
public final class UsageErrors implements IParameterExceptionHandler, IExecutionExceptionHandler {

  @Override
  public int handleParseException(ParameterException error, String[] args) {
    print(error.getCommandLine(), explain(error));
    return ExitCode.USAGE;
  }

  @Override
  public int handleExecutionException(Exception error, CommandLine command, ParseResult parsed)
      throws Exception {
    if (error instanceof UsageException) {
      print(command, String.valueOf(error.getMessage()));
      return ExitCode.USAGE;
    }
    if (error instanceof IOException) {
      print(command, String.valueOf(error.getMessage()));
      return ExitCode.SOFTWARE;
    }
    throw error;
  }

  private static String explain(ParameterException error) {
    if (error.getArgSpec() instanceof OptionSpec option && error.getValue() != null) {
      Optional<String> comma = Commas.refusal(option, error.getValue());
      if (comma.isPresent()) {
        return comma.get();
      }
      if (error.getCause() instanceof UsageException cause) {
        return option.longestName() + ": " + cause.getMessage();
      }
      Object[] choices = option.auxiliaryTypes()[0].getEnumConstants();
      if (choices != null) {
        List<String> valid =
            Arrays.stream(choices)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        String complaint = option.longestName() + ": unknown value '" + error.getValue() + "'";
        return complaint
            + Spelling.hint(error.getValue(), valid)
            + "valid: "
            + String.join(", ", valid);
      }
    }
    CommandLine command = error.getCommandLine();
    String message = String.valueOf(error.getMessage());
    String typed =
        error instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()
            ? unmatched.getUnmatched().get(0)
            : "";
    if (!command.getSubcommands().isEmpty()) {
      Set<String> commands = command.getSubcommands().keySet();
      return message + Spelling.hint(typed, commands) + "commands: " + String.join(", ", commands);
    }
    if (error instanceof UnmatchedArgumentException) {
      List<String> options =
          command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
      return message + Spelling.hint(typed, options) + "options: " + String.join(", ", options);
    }
    return message;
  }

  private static void print(CommandLine command, String message) {
    command.getErr().println("starvefree: " + message.replaceAll("\\s*\\R\\s*", " "));
    command.getErr().flush();
  }
}
