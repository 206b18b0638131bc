/**
 * A simulated machine that knows nothing of locks: threads with clocks of their own, the cores that
 * they run on, and the cache lines that move between those. All times are in nanoseconds.
 */
package io.starvefree.tests.cores.machine;
