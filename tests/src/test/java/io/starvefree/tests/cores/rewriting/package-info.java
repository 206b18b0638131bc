/**
 * Loads a lock's real bytecode so that it runs on the simulated machine. Each memory access is
 * charged and then made as usual, and the JDK's clock, scheduler and threads are replaced. Nothing
 * here knows a name from inside our libraries.
 */
package io.starvefree.tests.cores.rewriting;
