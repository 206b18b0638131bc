/**
 * The numbers that tune waiting, and what the library asks of the JVM: the scheduler, the clock and
 * the JCTools queue. It uses no other package of the library.
 */
@NullMarked
package io.starvefree.park.internal.platform;

import org.jspecify.annotations.NullMarked;
