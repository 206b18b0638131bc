/** What the commands share: options, usage errors, tables and output files. */
@NullMarked
package io.starvefree.lab.cli;

import org.jspecify.annotations.NullMarked;
