/**
 * HTTP on Jetty: the socket, the Host check, gzip, ranges and errors. The command line's preview
 * shares it with the service. Not a stable API.
 */
@NullMarked
package dev.babelbridge.server.http;

import org.jspecify.annotations.NullMarked;
