/**
 * The formatters behind {@code Intl}, which ask ICU what V8 asks it, so that a page's text is the
 * browser's. GraalJS's own choose other patterns, and have older data.
 */
@NullMarked
package dev.babelbridge.ssr.internal.intl;

import org.jspecify.annotations.NullMarked;
