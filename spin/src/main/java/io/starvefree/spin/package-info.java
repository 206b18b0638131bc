/** Locks and semaphores whose waiters poll. */
@NullMarked
package io.starvefree.spin;

import org.jspecify.annotations.NullMarked;
