/** Results, valid while all that they were made from is unchanged. */
@NullMarked
package dev.babelbridge.internal.cache;

import org.jspecify.annotations.NullMarked;
