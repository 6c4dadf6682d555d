/** The JVM's side of each benchmark. Each program prints its figure as the last line. */
@NullMarked
package dev.babelbridge.bench;

import org.jspecify.annotations.NullMarked;
