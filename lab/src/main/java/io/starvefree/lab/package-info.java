/** The starvefree command. */
@NullMarked
package io.starvefree.lab;

import org.jspecify.annotations.NullMarked;
