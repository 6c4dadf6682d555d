/** Starts the JVM again with the JIT compiler, and tells why it is off. It starts no engine. */
@NullMarked
package dev.babelbridge.internal.jit;

import org.jspecify.annotations.NullMarked;
