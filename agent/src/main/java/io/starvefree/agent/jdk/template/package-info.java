/**
 * Classes that are copied into the JDK's packages, once for each kind of lock, and never run under
 * these names.
 */
@NullMarked
package io.starvefree.agent.jdk.template;

import org.jspecify.annotations.NullMarked;
