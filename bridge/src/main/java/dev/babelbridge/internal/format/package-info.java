/** One header reader per media format. {@code Formats} chooses among them by content. */
@NullMarked
package dev.babelbridge.internal.format;

import org.jspecify.annotations.NullMarked;
