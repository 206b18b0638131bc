/**
 * What the rewritten JDK classes see of the agent. These classes are defined in the boot loader, so
 * they use nothing but {@code java.base} and each other.
 */
@NullMarked
package io.starvefree.agent.bridge;

import org.jspecify.annotations.NullMarked;
