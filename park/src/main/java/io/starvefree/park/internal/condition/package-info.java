/**
 * Waiting for a signal. It may use {@code state}, {@code waiting}, {@code gate}, {@code line} and
 * {@code platform}.
 */
@NullMarked
package io.starvefree.park.internal.condition;

import org.jspecify.annotations.NullMarked;
