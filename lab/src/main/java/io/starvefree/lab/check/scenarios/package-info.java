/**
 * What any {@code Lock} or {@code ReadWriteLock} should get right, as small cases. The {@code
 * check} command runs them on a user's lock, and the contract suite on every primitive of ours.
 */
@NullMarked
package io.starvefree.lab.check.scenarios;

import org.jspecify.annotations.NullMarked;
