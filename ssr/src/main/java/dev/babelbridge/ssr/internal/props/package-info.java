/** Turns Java objects into JSON that a page can hold. */
@NullMarked
package dev.babelbridge.ssr.internal.props;

import org.jspecify.annotations.NullMarked;
