/** A bundle on disk: its manifest, its reader and its writer. */
@NullMarked
package dev.babelbridge.ssr.internal.format;

import org.jspecify.annotations.NullMarked;
