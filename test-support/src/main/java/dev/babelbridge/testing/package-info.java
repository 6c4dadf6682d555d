/** What the tests of several modules share. */
@NullMarked
package dev.babelbridge.testing;

import org.jspecify.annotations.NullMarked;
