/** Chooses which runs to make, and sums them up. */
@NullMarked
package io.starvefree.simulator.internal.search;

import org.jspecify.annotations.NullMarked;
