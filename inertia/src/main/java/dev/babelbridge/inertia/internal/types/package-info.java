/** Turns Java's types into TypeScript's, as Jackson writes their values. */
@NullMarked
package dev.babelbridge.inertia.internal.types;

import org.jspecify.annotations.NullMarked;
