/** One header reader for each raster image format. */
@NullMarked
package dev.babelbridge.internal.format.image;

import org.jspecify.annotations.NullMarked;
