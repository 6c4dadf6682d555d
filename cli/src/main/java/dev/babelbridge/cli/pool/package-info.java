/** Keeps Babel, the bundler and what they have loaded from one run to the next. */
@NullMarked
package dev.babelbridge.cli.pool;

import org.jspecify.annotations.NullMarked;
