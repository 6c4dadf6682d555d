/**
 * What the Maven plugin and the Gradle plugin do, in terms of neither. It is not for applications,
 * and may change in any release.
 */
@NullMarked
package dev.babelbridge.buildsteps;

import org.jspecify.annotations.NullMarked;
