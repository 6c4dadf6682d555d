/** The host object behind the media plugin: resolve, name, hash, inline, emit. */
@NullMarked
package dev.babelbridge.internal.asset;

import org.jspecify.annotations.NullMarked;
