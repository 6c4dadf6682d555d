/**
 * Many sources in, files out. {@link dev.babelbridge.build.Build} does all that the command line
 * does. The other classes are its parts, for a tool that takes only some of the steps.
 */
@NullMarked
package dev.babelbridge.build;

import org.jspecify.annotations.NullMarked;
