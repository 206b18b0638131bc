/** What asynchronous permits and submitted sections share. It uses no other part. */
@NullMarked
package io.starvefree.park.internal.futures;

import org.jspecify.annotations.NullMarked;
