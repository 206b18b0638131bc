/**
 * The line in which waiters stand. It knows nothing of locks, readers or policies: a {@link
 * io.starvefree.park.internal.line.Resource} answers for them. It may use {@code platform}.
 */
@NullMarked
package io.starvefree.park.internal.line;

import org.jspecify.annotations.NullMarked;
