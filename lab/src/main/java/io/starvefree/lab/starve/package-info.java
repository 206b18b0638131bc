/** The starve command: one thread against a flood. */
@NullMarked
package io.starvefree.lab.starve;

import org.jspecify.annotations.NullMarked;
