package io.starvefree.simulator;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field that a lock is meant to guard. The simulator fails a run in which two threads reach
 * it, at least one to write and at least one plainly, and neither access happens before the other.
 * If the field holds an array or one of {@code java.util}'s collections, the same goes for each of
 * the elements. A race on any other field is legal, unless {@link Simulator#races} is asked for.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Guarded {}
