package io.starvefree.tests.cores.machine;

/** A run gave no figures: the lock is broken, or it does something that is not modelled. */
public final class ModelFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ModelFailure(String message) {
    super(message);
  }

  public ModelFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
