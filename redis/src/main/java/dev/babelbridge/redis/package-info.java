/** Shares compiled results between machines, through Redis. */
@NullMarked
package dev.babelbridge.redis;

import org.jspecify.annotations.NullMarked;
