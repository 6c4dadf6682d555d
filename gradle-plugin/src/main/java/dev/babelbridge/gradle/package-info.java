/** The Gradle plugin {@code dev.babelbridge}. */
@NullMarked
package dev.babelbridge.gradle;

import org.jspecify.annotations.NullMarked;
