/** What a result says about its run, and the self-contained HTML page. */
@NullMarked
package io.starvefree.lab.report;

import org.jspecify.annotations.NullMarked;
