/** The HTTP side of {@code preview}. */
@NullMarked
package dev.babelbridge.cli.preview;

import org.jspecify.annotations.NullMarked;
