/** The JMH benchmarks and the bench command. */
@NullMarked
package io.starvefree.lab.bench;

import org.jspecify.annotations.NullMarked;
