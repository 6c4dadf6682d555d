/** The process that stays behind, and runs commands for its clients on a warm engine. */
@NullMarked
package dev.babelbridge.cli.daemon;

import org.jspecify.annotations.NullMarked;
