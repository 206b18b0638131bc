package io.starvefree.lab.cli;

/** The user asked for something that cannot be done. Ends the command with one line and exit 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and, where there is a list of them, the valid values. */
  public UsageException(String message) {
    super(message);
  }

  /** Refuses an option's value unless it lies between two limits, both allowed. */
  public static void requireRange(String option, long value, long least, long most) {
    if (value < least || value > most) {
      throw new UsageException(
          option + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
