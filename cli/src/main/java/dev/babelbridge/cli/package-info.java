/** The {@code babel-bridge} command. Its flags are the interface; its classes are not. */
@NullMarked
package dev.babelbridge.cli;

import org.jspecify.annotations.NullMarked;
