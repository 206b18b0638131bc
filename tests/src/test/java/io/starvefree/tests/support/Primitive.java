package io.starvefree.tests.support;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import java.util.function.Supplier;

/** One configuration of a class under contract. A semaphore starts with one permit. */
public record Primitive(String name, Kind kind, Order order, Supplier<?> factory) {

  /** The families that the contract tells apart. */
  public enum Kind {
    SEMAPHORE,
    SPIN_MUTEX,
    SPIN_READ_WRITE,
    PROTOCOL,
    PARK_MUTEX,
    PARK_READ_WRITE;

    public boolean hasReadSide() {
      return this == SPIN_READ_WRITE || this == PROTOCOL || this == PARK_READ_WRITE;
    }

    public boolean isReentrant() {
      return this == PARK_MUTEX || this == PARK_READ_WRITE;
    }
  }

  /** Makes a fresh instance for the scenarios. */
  public Subject subject() {
    return Subjects.of(factory.get());
  }

  /** Makes a fresh instance, and a cast to act on it. */
  public Stage stage() {
    return new Stage(subject());
  }

  @Override
  public String toString() {
    return name;
  }
}
