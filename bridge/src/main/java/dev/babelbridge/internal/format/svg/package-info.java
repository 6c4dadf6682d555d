/** Reads an SVG's size from its root element. */
@NullMarked
package dev.babelbridge.internal.format.svg;

import org.jspecify.annotations.NullMarked;
