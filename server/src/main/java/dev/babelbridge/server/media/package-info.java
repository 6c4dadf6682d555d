/** Which file each media URL stands for, and its bytes. Not a stable API. */
@NullMarked
package dev.babelbridge.server.media;

import org.jspecify.annotations.NullMarked;
