/** The size of an image or a video, read from its header. Needs no JavaScript engine. */
@NullMarked
package dev.babelbridge.media;

import org.jspecify.annotations.NullMarked;
