/** Transforms over HTTP. {@link dev.babelbridge.server.BabelServer} is the way in. */
@NullMarked
package dev.babelbridge.server;

import org.jspecify.annotations.NullMarked;
