/** Sums rows up, as tables, CSV, JSON and advice. It uses {@code plan} and {@code measure}. */
@NullMarked
package io.starvefree.lab.compare.print;

import org.jspecify.annotations.NullMarked;
