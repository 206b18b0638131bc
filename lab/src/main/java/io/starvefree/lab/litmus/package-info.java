/** Lessons on memory ordering: a broken variant beside the right one, simulated and raced. */
@NullMarked
package io.starvefree.lab.litmus;

import org.jspecify.annotations.NullMarked;
