/** Runs a project's esbuild binary, and speaks its protocol for builds with plugins. */
@NullMarked
package dev.babelbridge.ssr.internal.esbuild;

import org.jspecify.annotations.NullMarked;
