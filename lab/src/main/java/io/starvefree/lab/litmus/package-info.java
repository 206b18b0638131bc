/** Lessons on memory ordering: a broken variant beside the right one, run through jcstress. */
@NullMarked
package io.starvefree.lab.litmus;

import org.jspecify.annotations.NullMarked;
