/** Turns a stylesheet as it is written into plain CSS: Sass, Tailwind, PostCSS and CSS modules. */
@NullMarked
package dev.babelbridge.ssr.internal.styles;

import org.jspecify.annotations.NullMarked;
