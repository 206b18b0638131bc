/** Which thread holds which reads: slots and hold counts, by lock. It may use {@code platform}. */
@NullMarked
package io.starvefree.park.internal.readers;

import org.jspecify.annotations.NullMarked;
