package io.starvefree.simulator;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field that a lock is meant to guard. The simulator fails a run in which two threads reach
 * it, at least one to write, and neither access happens before the other. A race on any other field
 * is legal.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Guarded {}
