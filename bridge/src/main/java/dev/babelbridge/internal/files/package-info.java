/** The one door to the disk: confines access and records what was read. */
@NullMarked
package dev.babelbridge.internal.files;

import org.jspecify.annotations.NullMarked;
