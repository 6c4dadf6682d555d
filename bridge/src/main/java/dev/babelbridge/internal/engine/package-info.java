/** One shared Graal engine, a pool of contexts, and deadlines. */
@NullMarked
package dev.babelbridge.internal.engine;

import org.jspecify.annotations.NullMarked;
