/** The folders that the service may read. Not a stable API. */
@NullMarked
package dev.babelbridge.server.files;

import org.jspecify.annotations.NullMarked;
