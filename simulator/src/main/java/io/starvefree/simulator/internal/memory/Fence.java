package io.starvefree.simulator.internal.memory;

import java.util.Locale;

/** The fences of {@code VarHandle}. */
public enum Fence {
  LOAD_LOAD,
  STORE_STORE,
  ACQUIRE,
  RELEASE,
  FULL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + " fence";
  }
}
