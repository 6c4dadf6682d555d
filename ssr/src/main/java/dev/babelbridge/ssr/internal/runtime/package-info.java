/** Runs a bundle's server code in a pool of GraalJS contexts. */
@NullMarked
package dev.babelbridge.ssr.internal.runtime;

import org.jspecify.annotations.NullMarked;
