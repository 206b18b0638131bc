/** The contracts that every starvefree primitive shares. */
@NullMarked
package io.starvefree.core;

import org.jspecify.annotations.NullMarked;
