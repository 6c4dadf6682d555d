/** Bundles an app, and renders its pages in the JVM. */
@NullMarked
package dev.babelbridge.ssr;

import org.jspecify.annotations.NullMarked;
