/** What all readers share: bytes, bits and boxes going in, and a header or a fault coming out. */
@NullMarked
package dev.babelbridge.internal.format.header;

import org.jspecify.annotations.NullMarked;
