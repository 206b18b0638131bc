/** {@code starvefree simulate}: runs a test or a lock under the weak memory model. */
@NullMarked
package io.starvefree.lab.simulate;

import org.jspecify.annotations.NullMarked;
