/** Runs the build tools of a project, such as Tailwind, and caches their results. */
@NullMarked
package dev.babelbridge.internal.tools;

import org.jspecify.annotations.NullMarked;
