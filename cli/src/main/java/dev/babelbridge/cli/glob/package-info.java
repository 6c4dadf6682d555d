/** Expands the file patterns that no shell has expanded. */
@NullMarked
package dev.babelbridge.cli.glob;

import org.jspecify.annotations.NullMarked;
