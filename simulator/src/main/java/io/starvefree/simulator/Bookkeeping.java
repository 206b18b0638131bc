package io.starvefree.simulator;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field in which a test keeps its own records, such as how many threads are inside a lock.
 * The simulator leaves it out of the model: a read always sees the latest write, and lets no other
 * thread in. It orders nothing but volatile accesses. A static one keeps its value from run to run.
 * A search that uses such a field is always sampled.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Bookkeeping {}
