/** Compiles on load, for an application's own GraalJS context. */
@NullMarked
package dev.babelbridge.polyglot;

import org.jspecify.annotations.NullMarked;
