/** One class for each command, and the table of them. */
@NullMarked
package dev.babelbridge.cli.command;

import org.jspecify.annotations.NullMarked;
