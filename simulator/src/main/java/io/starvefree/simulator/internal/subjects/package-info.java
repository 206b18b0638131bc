/** The things that can be searched: a lambda, a program, a jcstress test and a lock. */
@NullMarked
package io.starvefree.simulator.internal.subjects;

import org.jspecify.annotations.NullMarked;
