/**
 * The way from a request to Babel: the queue, the warm-up, errors and metrics. Not a stable API.
 */
@NullMarked
package dev.babelbridge.server.compile;

import org.jspecify.annotations.NullMarked;
