/** Reads a bundle: its manifest, server code, source map and public files. */
@NullMarked
package dev.babelbridge.ssr.internal.format;

import org.jspecify.annotations.NullMarked;
