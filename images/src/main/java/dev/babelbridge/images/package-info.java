/** Resized copies and placeholders for imported images. */
@NullMarked
package dev.babelbridge.images;

import org.jspecify.annotations.NullMarked;
