/**
 * One run of a program: its threads, which take turns, and its memory, monitors and clock. Only the
 * thread whose turn it is touches any of this, so nothing here needs a lock.
 */
@NullMarked
package io.starvefree.simulator.internal.run;

import org.jspecify.annotations.NullMarked;
