/**
 * A cost model that runs the real bytecode of our locks, and the JDK's, on many simulated cores.
 * This package holds the loads and the command; docs/cores.md has the method and its limits. All
 * times are in nanoseconds.
 */
package io.starvefree.tests.cores;
