/** Finds the file that a specifier names, as Node and TypeScript do, and records what it read. */
@NullMarked
package dev.babelbridge.internal.resolve;

import org.jspecify.annotations.NullMarked;
