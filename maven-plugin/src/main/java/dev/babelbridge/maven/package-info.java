/** The Maven goals {@code compile} and {@code bundle}. */
@NullMarked
package dev.babelbridge.maven;

import org.jspecify.annotations.NullMarked;
