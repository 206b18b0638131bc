/** The one list of locks that feeds every command. */
@NullMarked
package io.starvefree.lab.catalogue;

import org.jspecify.annotations.NullMarked;
