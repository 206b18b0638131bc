/**
 * Scenarios for locks, and what they are made of. Unlike the rest of the simulator, these classes
 * are rewritten and run inside the model. In each scenario, a lost wake-up shows as a hang.
 */
@NullMarked
package io.starvefree.simulator.internal.inside;

import org.jspecify.annotations.NullMarked;
