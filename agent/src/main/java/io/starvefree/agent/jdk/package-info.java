/** Rewrites the JDK's lock classes. No class of the program is touched. */
@NullMarked
package io.starvefree.agent.jdk;

import org.jspecify.annotations.NullMarked;
