/** The report's format, its advice and its file. */
@NullMarked
package io.starvefree.agent.report;

import org.jspecify.annotations.NullMarked;
