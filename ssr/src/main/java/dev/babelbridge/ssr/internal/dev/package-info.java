/** Dev mode: builds after each save, and tells the browser. */
@NullMarked
package dev.babelbridge.ssr.internal.dev;

import org.jspecify.annotations.NullMarked;
