/** From sources to a bundle: Babel compiles, esbuild links. */
@NullMarked
package dev.babelbridge.ssr.internal.bundler;

import org.jspecify.annotations.NullMarked;
