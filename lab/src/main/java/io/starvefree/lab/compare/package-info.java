/**
 * The compare and choose commands, and their options. Each has {@code plan} say what to run, {@code
 * measure} run it, and {@code print} show it.
 */
@NullMarked
package io.starvefree.lab.compare;

import org.jspecify.annotations.NullMarked;
