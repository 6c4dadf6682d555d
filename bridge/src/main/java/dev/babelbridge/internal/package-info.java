/** The machinery. Nothing in or below this package is API. */
@NullMarked
package dev.babelbridge.internal;

import org.jspecify.annotations.NullMarked;
