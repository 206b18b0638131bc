/** {@code starvefree watch}, which runs a user's program under the agent. */
@NullMarked
package io.starvefree.lab.watch;

import org.jspecify.annotations.NullMarked;
