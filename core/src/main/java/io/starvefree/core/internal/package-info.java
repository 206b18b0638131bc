/** What spin and park share, and no user needs. It is no part of the API. */
@NullMarked
package io.starvefree.core.internal;

import org.jspecify.annotations.NullMarked;
