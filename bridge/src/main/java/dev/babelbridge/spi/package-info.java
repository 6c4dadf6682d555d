/**
 * What optional modules implement. The library finds them with {@link java.util.ServiceLoader}, so
 * an application only adds the dependency, and has no need to call anything here.
 */
@NullMarked
package dev.babelbridge.spi;

import org.jspecify.annotations.NullMarked;
