/** Runs a plan in child JVMs, and gathers the rounds into rows. It uses {@code plan}. */
@NullMarked
package io.starvefree.lab.compare.measure;

import org.jspecify.annotations.NullMarked;
