/**
 * What rewritten code calls. Outside the model, as in a static initialiser, each of these does its
 * work on the real objects.
 *
 * <p>In a class whose name ends in {@code Calls}, each public method replaces the JDK's method of
 * that name. If that is an instance method, its receiver is the first parameter.
 */
@NullMarked
package io.starvefree.simulator.internal.hooks;

import org.jspecify.annotations.NullMarked;
