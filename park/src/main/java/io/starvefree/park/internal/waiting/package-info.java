/**
 * What a thread does until its turn comes: spinning, parking and minding the clock. It may use
 * {@code gate}, {@code line} and {@code platform}.
 */
@NullMarked
package io.starvefree.park.internal.waiting;

import org.jspecify.annotations.NullMarked;
