/**
 * The state of a mutex, a reader-writer lock and a semaphore: the word, the owner, the fast path,
 * and whether a waiter may have its share. It may use {@code waiting}, {@code gate}, {@code line},
 * {@code readers}, {@code events} and {@code platform}.
 */
@NullMarked
package io.starvefree.park.internal.state;

import org.jspecify.annotations.NullMarked;
