package io.starvefree.lab.starve;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockChoice;

/**
 * What one child JVM is to run.
 *
 * @param lock the lock
 * @param idle the spinners' strategy
 * @param flood the number of threads in the flood
 * @param holdNanos about how long each holds the lock
 * @param limitNanos how long the flood goes on after the victim has asked
 */
record Siege(LockChoice lock, Idle idle, int flood, long holdNanos, long limitNanos) {}
