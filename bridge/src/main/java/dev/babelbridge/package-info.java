/** Babel on the JVM. Start with {@link dev.babelbridge.Babel}. */
@NullMarked
package dev.babelbridge;

import org.jspecify.annotations.NullMarked;
