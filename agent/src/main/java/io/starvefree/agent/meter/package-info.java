/** Counts acquisitions, waits, overtakes and holds, for each place that makes locks. */
@NullMarked
package io.starvefree.agent.meter;

import org.jspecify.annotations.NullMarked;
