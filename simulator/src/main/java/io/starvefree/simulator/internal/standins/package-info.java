/**
 * Takes the place of those classes of the JDK that keep state, and that lean too much on the JVM to
 * be copied. These are rewritten like the program's own, so their fields are in the model, and each
 * run finds them as the static initialisers left them.
 */
@NullMarked
package io.starvefree.simulator.internal.standins;

import org.jspecify.annotations.NullMarked;
