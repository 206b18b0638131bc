/** Our locks, dressed to stand in for the JDK's. */
@NullMarked
package io.starvefree.agent.swap;

import org.jspecify.annotations.NullMarked;
