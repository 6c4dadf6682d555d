/** Finds the class names in a project's files, in the place of Tailwind's native scanner. */
@NullMarked
package dev.babelbridge.ssr.internal.styles.scan;

import org.jspecify.annotations.NullMarked;
