/** A server that renders a Preact page from JSX sources. */
@NullMarked
package dev.babelbridge.example.scripts;

import org.jspecify.annotations.NullMarked;
