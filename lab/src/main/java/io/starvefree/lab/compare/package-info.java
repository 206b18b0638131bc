/** The compare command: throughput, waits, CPU time and allocation, a JVM for each lock. */
@NullMarked
package io.starvefree.lab.compare;

import org.jspecify.annotations.NullMarked;
