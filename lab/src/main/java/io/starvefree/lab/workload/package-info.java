/** The measured operations, the same for every lock and for both harnesses. */
@NullMarked
package io.starvefree.lab.workload;

import org.jspecify.annotations.NullMarked;
