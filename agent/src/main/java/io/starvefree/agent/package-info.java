/** The Java agent: its start and its options. Nothing in this module is an API. */
@NullMarked
package io.starvefree.agent;

import org.jspecify.annotations.NullMarked;
