/** The streams and surroundings of a run, and the words that are printed. */
@NullMarked
package dev.babelbridge.cli.console;

import org.jspecify.annotations.NullMarked;
