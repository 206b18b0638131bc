/** The flight recorder's event for a long wait. It uses no other package of the library. */
@NullMarked
package io.starvefree.park.internal.events;

import org.jspecify.annotations.NullMarked;
