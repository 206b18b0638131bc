/**
 * The machinery of {@code CombiningLock}. Start at {@code Combiner}. It uses {@code
 * internal.platform}, {@code internal.events} and JCTools' linked MPSC queue, and no other package
 * of the library.
 */
@NullMarked
package io.starvefree.park.internal.combining;

import org.jspecify.annotations.NullMarked;
