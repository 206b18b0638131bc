/** Locks and semaphores whose waiters are queued and woken. */
@NullMarked
package io.starvefree.park;

import org.jspecify.annotations.NullMarked;
