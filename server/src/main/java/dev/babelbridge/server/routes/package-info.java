/** The routes of the service. Not a stable API. */
@NullMarked
package dev.babelbridge.server.routes;

import org.jspecify.annotations.NullMarked;
