/**
 * Requests for permits that stand in line without a thread. It may use {@code state}, {@code gate},
 * {@code line}, {@code futures}, {@code platform}, {@code threads} and {@code events}.
 */
@NullMarked
package io.starvefree.park.internal.async;

import org.jspecify.annotations.NullMarked;
