/**
 * Threads put in order by observed state, for the lock scenarios and for tests. Every wait here has
 * a limit, and ends in a {@link io.starvefree.lab.check.threads.Hang} with a thread dump.
 */
@NullMarked
package io.starvefree.lab.check.threads;

import org.jspecify.annotations.NullMarked;
