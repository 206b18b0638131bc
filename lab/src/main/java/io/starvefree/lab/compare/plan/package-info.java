/**
 * What to measure: the loads, the locks that take each, and the settings. It uses no other part of
 * compare.
 */
@NullMarked
package io.starvefree.lab.compare.plan;

import org.jspecify.annotations.NullMarked;
