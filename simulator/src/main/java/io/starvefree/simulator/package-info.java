/**
 * Runs unmodified bytecode under a weak memory model. Start at {@link
 * io.starvefree.simulator.Simulator}. The packages below this one are no part of the API.
 */
@NullMarked
package io.starvefree.simulator;

import org.jspecify.annotations.NullMarked;
