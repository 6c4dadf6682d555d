/** The groups of flags that commands share, and what they mean to the library. */
@NullMarked
package dev.babelbridge.cli.flags;

import org.jspecify.annotations.NullMarked;
