package io.starvefree.simulator.internal.inside;

import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;

/** One lock. A mutex has the same on both sides, and one that cannot count its waiters gives 0. */
public record Sides(Lock read, Lock write, IntSupplier queueLength) {}
