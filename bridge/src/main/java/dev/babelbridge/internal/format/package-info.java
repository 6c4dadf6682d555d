/** Chooses among the header readers in {@code image}, {@code svg} and {@code video}. */
@NullMarked
package dev.babelbridge.internal.format;

import org.jspecify.annotations.NullMarked;
