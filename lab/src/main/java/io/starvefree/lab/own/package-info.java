/** Compiles and finds a user's own code, for {@code simulate} and {@code litmus}. */
@NullMarked
package io.starvefree.lab.own;

import org.jspecify.annotations.NullMarked;
