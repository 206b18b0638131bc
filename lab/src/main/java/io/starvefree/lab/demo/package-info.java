/** Two small programs that show in what order a lock lets readers and writers in. */
@NullMarked
package io.starvefree.lab.demo;

import org.jspecify.annotations.NullMarked;
