/** One header reader for each video container, and the codec headers that bear on the size. */
@NullMarked
package dev.babelbridge.internal.format.video;

import org.jspecify.annotations.NullMarked;
