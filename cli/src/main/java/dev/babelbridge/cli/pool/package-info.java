/** Keeps Babel's loaded configs and plugins from one run to the next. */
@NullMarked
package dev.babelbridge.cli.pool;

import org.jspecify.annotations.NullMarked;
