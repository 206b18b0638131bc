/** Loads a second, rewritten copy of the program's classes, whose every access calls the hooks. */
@NullMarked
package io.starvefree.simulator.internal.load;

import org.jspecify.annotations.NullMarked;
