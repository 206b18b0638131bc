/** Runs work in a JVM of its own, which never outlives the command. */
@NullMarked
package io.starvefree.lab.child;

import org.jspecify.annotations.NullMarked;
