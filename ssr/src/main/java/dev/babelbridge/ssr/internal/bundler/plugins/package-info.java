/** One plugin for each idiom that an app can use. */
@NullMarked
package dev.babelbridge.ssr.internal.bundler.plugins;

import org.jspecify.annotations.NullMarked;
