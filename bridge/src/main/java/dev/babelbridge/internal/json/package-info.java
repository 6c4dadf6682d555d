/** JSON as plain maps, lists, strings, numbers and booleans. */
@NullMarked
package dev.babelbridge.internal.json;

import org.jspecify.annotations.NullMarked;
