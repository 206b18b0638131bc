/**
 * Who may go ahead of the line, and when its head is handed its share. It sees a lock only as a
 * {@link io.starvefree.park.internal.gate.Gated} word. It may use {@code line} and {@code
 * platform}.
 */
@NullMarked
package io.starvefree.park.internal.gate;

import org.jspecify.annotations.NullMarked;
