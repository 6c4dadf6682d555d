/** Runs an ordered list of plugins for each side of an app, and lays the bundle out. */
@NullMarked
package dev.babelbridge.ssr.internal.bundler;

import org.jspecify.annotations.NullMarked;
