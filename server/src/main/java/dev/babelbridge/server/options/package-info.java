/** The Babel options that a request may set. Not a stable API. */
@NullMarked
package dev.babelbridge.server.options;

import org.jspecify.annotations.NullMarked;
