/** The threads that do accepted work when the caller chose none. It may use {@code platform}. */
@NullMarked
package io.starvefree.park.internal.threads;

import org.jspecify.annotations.NullMarked;
