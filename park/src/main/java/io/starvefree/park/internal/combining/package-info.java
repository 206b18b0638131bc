/**
 * The machinery of {@code CombiningLock}: start at {@code Combiner}. It may use {@code platform},
 * {@code events}, {@code futures}, {@code threads} and JCTools.
 */
@NullMarked
package io.starvefree.park.internal.combining;

import org.jspecify.annotations.NullMarked;
