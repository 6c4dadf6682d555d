/** An app's settings, from babel-bridge.json, flags or a build tool. */
@NullMarked
package dev.babelbridge.ssr.internal.project;

import org.jspecify.annotations.NullMarked;
