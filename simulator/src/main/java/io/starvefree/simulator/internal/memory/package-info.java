/**
 * The weak memory model: which writes a read may see. It knows nothing of bytecode or scheduling.
 * {@link io.starvefree.simulator.internal.memory.Memory} has the rules.
 */
@NullMarked
package io.starvefree.simulator.internal.memory;

import org.jspecify.annotations.NullMarked;
