/** The Maven goal {@code compile}. */
@NullMarked
package dev.babelbridge.maven;

import org.jspecify.annotations.NullMarked;
