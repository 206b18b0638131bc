/** The {@code check} command, which puts a user's lock through the shared scenarios. */
@NullMarked
package io.starvefree.lab.check;

import org.jspecify.annotations.NullMarked;
